package io.jenkins.plugins.uforge.engine.templatefile;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.hasSize;
import static org.hamcrest.Matchers.not;
import static org.junit.Assert.assertEquals;

import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.TestRun;
import io.jenkins.plugins.uforge.engine.templatefile.run.BuildTemplateFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.Assume;
import org.junit.Rule;
import org.junit.Test;
import org.junit.runner.RunWith;
import org.junit.runners.Parameterized;

/**
 * hammr's own samples, pointed at a system, sources and accounts that exist. Each builds, or names what is obsolete
 * and builds once that is changed. They are read from beside the vendor's contract, and skipped without it.
 */
@RunWith(Parameterized.class)
public class VendorSamplesTest {
    private static final Path SAMPLES =
            Path.of(System.getProperty("uforge.contract", "../shared/contract")).resolveSibling("hammr-templates");

    private static final String A_STACK =
            "{\"stack\": {\"name\": \"s\", \"version\": 1, \"os\": {\"name\": \"CentOS\", \"version\": 7, \"arch\": \"x86_64\"}},";

    private static final Cure OPENSTACK =
            new Cure("Change it to one of 'OpenStack QCOW2'", "\"openstack\"", "\"OpenStack QCOW2\"");
    private static final Cure KEYSTONE = added("tenant", "keystoneDomain", "keystoneProject");
    private static final Cure AZURE = added("storageAccount", "container", "blob", "displayName");

    /** What an error must say, and the change that it asks for. */
    public record Cure(String advice, String from, String to) {}

    @Rule
    public final Rig rig = new Rig();

    private final String file;
    private final List<Cure> cures;

    public VendorSamplesTest(String file, List<Cure> cures) {
        this.file = file;
        this.cures = cures;
    }

    @Parameterized.Parameters(name = "{0}")
    public static List<Object[]> samples() {
        return List.of(
                sample("amazon-builder"),
                sample("azure-builder", AZURE),
                sample("base-template"),
                sample("bundles-template"),
                sample("config-template"),
                sample("full-openstack-builder", OPENSTACK, KEYSTONE),
                sample("gce-builder"),
                sample(
                        "generate-only-builder",
                        OPENSTACK,
                        new Cure("'region' is missing", "\"ami\"", "\"ami\", \"region\": \"eu-west-1\"")),
                sample("installation-base-template"),
                sample("installation-partitioning-1-template"),
                sample("installation-rootuser-template"),
                sample("installation-usersgroups-template"),
                sample("openstack-builder", added("tenantName", "keystoneDomain", "keystoneProject")),
                sample("os-pkgs-template"),
                sample(
                        "publish-builder",
                        OPENSTACK,
                        KEYSTONE,
                        renamed("s3bucket", "bucket"),
                        renamed("location", "region"),
                        added("zone", "description", "displayName"),
                        AZURE),
                sample("vbox-builder"),
                sample("vmware-vsphere-builder"));
    }

    @Test
    public void builds() throws Exception {
        Assume.assumeTrue("hammr's samples are not in " + SAMPLES, Files.isDirectory(SAMPLES));
        rig.file("source.txt", "content");
        String text = pointedAtTheSimulator(Files.readString(SAMPLES.resolve(file + ".json")));
        for (Cure cure : cures) {
            assertThat(rig.newRun().failure(json(text)), containsString(cure.advice()));
            text = text.replace(cure.from(), cure.to());
        }
        TestRun run = rig.newRun();
        run.run(json(text));
        assertThat(run.log, not(hasItem(containsString("is not a known"))));

        assertThat(rig.server().templates(), hasSize(1));
        int builders = text.contains("\"builders\"")
                ? text.replaceAll("(?s).*\"builders\"|\"account\"\\s*:\\s*\\{.*?}", "")
                                .split("\"type\"")
                                .length
                        - 1
                : 0;
        assertEquals(builders, rig.server().generations());
        assertEquals(text.split("\"account\"").length - 1, rig.server().publications());
    }

    private static String pointedAtTheSimulator(String sample) {
        String text =
                sample.replace("\"6.4\"", "\"7\"").replaceAll("(\"source\"\\s*:\\s*)\"[^\"]*\"", "$1\"source.txt\"");
        Map<String, String> accounts = Map.of(
                "aws|amazon",
                "aws",
                "azure",
                "azure",
                "openstack",
                "openstack",
                "gce",
                "google",
                "cloudstack",
                "cloudstack",
                "vcenter",
                "vsphere");
        for (Map.Entry<String, String> account : accounts.entrySet()) {
            text = text.replaceAll(
                    "(?i)(\"name\"\\s*:\\s*)\"[^\"]*(" + account.getKey() + ")[^\"]*\"",
                    "$1\"demo-" + account.getValue() + "\"");
        }
        return text.contains("\"stack\"") ? text : text.replaceFirst("\\{", A_STACK);
    }

    private Operation json(String text) throws IOException {
        rig.file("t.json", text);
        return new BuildTemplateFile(Rig.given("file", "t.json"));
    }

    private static Object[] sample(String file, Cure... cures) {
        return new Object[] {file, List.of(cures)};
    }

    private static Cure renamed(String old, String current) {
        return new Cure(
                "'" + old + "' is obsolete. Change it to '" + current + "'.", '"' + old + '"', '"' + current + '"');
    }

    private static Cure added(String beside, String... keys) {
        return new Cure(
                Stream.of(keys).map(key -> "'" + key + "' is missing").collect(Collectors.joining("; ")),
                '"' + beside + '"',
                Stream.of(keys).map(key -> '"' + key + "\": \"abc\", ").collect(Collectors.joining())
                        + '"'
                        + beside
                        + '"');
    }
}
