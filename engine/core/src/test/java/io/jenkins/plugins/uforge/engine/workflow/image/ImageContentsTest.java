package io.jenkins.plugins.uforge.engine.workflow.image;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.not;
import static org.hamcrest.Matchers.startsWith;
import static org.junit.Assert.assertEquals;

import io.jenkins.plugins.uforge.engine.inventory.Changes;
import io.jenkins.plugins.uforge.engine.operation.Credential;
import io.jenkins.plugins.uforge.engine.operation.Inventory;
import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.Steps;
import io.jenkins.plugins.uforge.engine.rig.TestRun;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;

/** What is recorded of an image covers all that shapes it. */
public class ImageContentsTest {
    private static final Object[] NONE = {};

    @Rule
    public final Rig rig = new Rig();

    private Inventory plain;

    @Before
    public void buildAPlainImage() throws Exception {
        rig.start(server -> server.jobDuration(Duration.ZERO).packageCount(1));
        rig.file("out/a.txt", "a");
        rig.file("out/b.txt", "b");
        Files.createSymbolicLink(rig.workspace().resolve("out/current"), Path.of("release-1"));
        plain = build(NONE, NONE, NONE);
    }

    @Test
    public void eachThingThatShapesAnImageShowsAsAChange() throws Exception {
        assertEquals(
                "no changes", Changes.between(plain, build(NONE, NONE, NONE)).summary());
        assertThat(changes(build(pair("firewall", true), NONE, NONE)), contains(containsString("firewall")));
        assertThat(
                changes(build(pair("users", List.of(Map.of("name", "deploy"))), NONE, NONE)),
                hasItem(containsString("deploy")));
        assertThat(changes(build(NONE, pair("mode", "0600"), NONE)), hasItem(containsString("mode 600")));
        assertThat(changes(build(NONE, NONE, pair("diskSize", "20GB"))), hasItem(containsString("20480")));

        Files.delete(rig.workspace().resolve("out/current"));
        Files.createSymbolicLink(rig.workspace().resolve("out/current"), Path.of("release-2"));
        assertThat(changes(build(NONE, NONE, NONE)), contains(startsWith("/opt/app/current: link to release-2")));
    }

    @Test
    public void sudoIsShownInWordsAndNotAsTheServersLevel() throws Exception {
        assertThat(
                changes(build(pair("users", List.of(Map.of("name", "ops", "sudo", true))), NONE, NONE)),
                hasItem("users.ops.sudo: without a password"));
    }

    @Test
    public void aPasswordChangesAnImageWithoutBeingRecorded() throws Exception {
        Inventory first = build(new Credential("", "first-secret", ""), NONE, NONE, NONE);
        Inventory second = build(new Credential("", "other-secret", ""), NONE, NONE, NONE);

        assertEquals("1 changed", Changes.between(first, second).summary());
        assertThat(first.toString(), not(containsString("first-secret")));
    }

    @Test
    public void anImageThatIsFoundByNameHasItsContents() throws Exception {
        Inventory found = find();
        assertEquals(plain.packages(), found.packages());
        assertEquals(2, found.files().size());
        assertEquals("no changes", Changes.between(plain, found).summary());

        build(pair("firewall", true), NONE, NONE);
        assertEquals("1 changed", Changes.between(found, find()).summary());
    }

    private Inventory find() throws Exception {
        TestRun run = rig.newRun();
        return run.inventories.get(run.id("imageId", new FindImage(Rig.given("name", "shop", "version", "1.0"))));
    }

    private List<String> changes(Inventory now) {
        return Changes.between(plain, now).all().stream()
                .map(change -> change.name() + ": " + change.now())
                .toList();
    }

    private Inventory build(Object[] template, Object[] upload, Object[] image) throws Exception {
        return build(null, template, upload, image);
    }

    private Inventory build(Credential root, Object[] template, Object[] upload, Object[] image) throws Exception {
        TestRun run = rig.newBuild();
        run.credential = root;
        rig.clock.elapse(Duration.ofSeconds(1));
        String id = run.id("templateId", Steps.create(template));
        run.run(Steps.upload(id, upload));
        String imageId = run.id("imageId", Steps.generate(id, image));
        run.pass();
        return run.inventories.get(imageId);
    }

    private static Object[] pair(String name, Object value) {
        return new Object[] {name, value};
    }
}
