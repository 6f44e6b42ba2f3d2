package io.jenkins.plugins.uforge.engine;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.allOf;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.not;
import static org.hamcrest.Matchers.startsWith;
import static org.junit.Assert.assertThrows;

import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.Steps;
import io.jenkins.plugins.uforge.engine.templatefile.run.BuildTemplateFile;
import io.jenkins.plugins.uforge.engine.workflow.account.CreateCloudAccount;
import io.jenkins.plugins.uforge.engine.workflow.cleanup.Cleanup;
import java.util.List;
import java.util.Map;
import org.junit.Test;
import org.junit.function.ThrowingRunnable;

/** A variable that nothing expanded never becomes part of a name. */
public class LeftoverVariablesTest {
    @Test
    public void everySpellingIsRefusedWithTheCure() {
        for (String variable : List.of("$GIT_TAG", "${GIT_TAG}", "${env.GIT_TAG}", "%GIT_TAG%", "$tag", "$(date)")) {
            assertThat(
                    refusal(() -> Steps.create("version", "1." + variable)),
                    allOf(startsWith("'version' still holds "), containsString("double quotes")));
        }
        assertThat(refusal(() -> Steps.create("version", "1.$BUILD_NUMBER")), containsString("$BUILD_NUMBER"));
    }

    @Test
    public void soIsAVersionInWhichGroovyWroteNullForOne() throws Exception {
        for (String version : List.of("null", "1.null", "null-7")) {
            assertThat(refusal(() -> Steps.create("version", version)), containsString("variable that is not set"));
        }
        assertThat(
                Steps.create("name", "null-sink", "version", "1.nullable").status(),
                containsString("'null-sink' 1.nullable"));
    }

    @Test
    public void soIsEveryNameAndSetting() {
        Map<String, String> settings = Map.of("displayName", "shop-$TAG");
        List<Map.Entry<String, ThrowingRunnable>> steps = List.of(
                Map.entry("name", () -> Steps.create("name", "$APP")),
                Map.entry("name", () -> Steps.upload("1", "name", "$APP")),
                Map.entry("version", () -> Steps.upload("1", "version", "$TAG")),
                Map.entry("destination", () -> Steps.upload("1", "destination", "/opt/$APP")),
                Map.entry("owner", () -> Steps.upload("1", "owner", "$USER:web")),
                Map.entry("name", () -> new Cleanup(Rig.given("name", "$APP", "keep", 1))),
                Map.entry("displayName", () -> Steps.publish("1", "settings", settings)),
                Map.entry("container", () -> Steps.publish("1", "settings", "container=$website")),
                Map.entry("blob", () -> Steps.publish("1", "settings", "blob=$root")),
                Map.entry(
                        "login",
                        () -> new CreateCloudAccount(
                                Rig.given("name", "hub", "platform", "Docker", "settings", "login=${WHO}"))));
        steps.forEach(step -> assertThat(refusal(step.getValue()), startsWith("'" + step.getKey() + "' still holds")));
    }

    @Test
    public void whatMayBeAMisplacedSecretIsNotQuoted() {
        assertThat(refusal(() -> Steps.publish("1", "settings", "pasword=pa$sword")), not(containsString("sword ")));
    }

    @Test
    public void otherDollarSignsPass() throws Exception {
        Steps.publish("1", "settings", "container=$root\ndisplayName=US$ 5, $5 or 5%\nblob=caf%C3%A9");
        Steps.publish("1", "settings", "Container=$web");
        Steps.upload("1", "files", "out/Main$Inner.class", "destination", "C:\\Setup\\$OEM$");
        Steps.create("description", "Set $HOME first");
        new BuildTemplateFile(Rig.given("file", "$work/t.yml"));
    }

    private static String refusal(ThrowingRunnable step) {
        return assertThrows(UForgeException.class, step).getMessage();
    }
}
