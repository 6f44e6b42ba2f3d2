package io.jenkins.plugins.uforge;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.empty;

import io.jenkins.plugins.uforge.rig.PluginTest;
import io.jenkins.plugins.uforge.rig.Setup;
import java.util.List;
import org.junit.Test;

/** Each mistake fails in words, before anything is written. */
public class BadInputTest extends PluginTest {
    @Test
    public void unknownNamesListTheChoices() throws Exception {
        refused("uforgeCreateTemplate name: 'a', version: '1', os: 'Centoss', osVersion: '7'", "'Centoss'", "CentOS");
        refused(
                "uforgeCreateTemplate name: 'a', version: '1', os: 'CentOS', osVersion: '7', profile: 'Minimol'",
                "'Minimol'",
                "Minimal");
        String template = existingTemplate();
        refused(
                "uforgeAddPackages packages: ['git', 'ngnix', 'gcc-c+']" + template,
                "'ngnix' (near: nginx",
                "'gcc-c+'");
        refused("uforgeGenerateImage format: 'VirtualBoks'" + template, "'VirtualBoks'", "VirtualBox");
        refused("node { uforgeUploadSoftware name: 'a', files: 'target/*.rpm'" + template + " }", "target/*.rpm");
    }

    @Test
    public void malformedArgumentsNameTheParameter() throws Exception {
        String template = existingTemplate();
        refused(
                "uforgeCleanup name: 'shop', keep: 0, dryrun: true",
                "uforgeCleanup has no parameter 'dryrun'",
                "dryRun");
        refused("uforgeCleanup name: 'shop', keep: 0, dryRun: 'maybe'", "'dryRun' must be true or false");
        refused("uforgeCleanup name: 'shop'", "Give 'keep'");
        refused("uforgeCreateTemplate name: 'a', version: '1', osVersion: '7'", "'os' is required");
        refused("uforgeGenerateImage format: 'VirtualBox', diskSize: 'large'" + template, "'diskSize' must be a size");
        refused(
                "node { uforgeUploadSoftware name: 'a', files: '*', mode: 0755" + template + " }",
                "Groovy turns 0755 into 493");
        refused("uforgePublishImage account: 'demo-aws', imageId: ''", "'imageId' is empty");
        refused("uforgePublishImage account: 'demo-aws', imageId: null", "'imageId' is empty");
        refused("uforgeAddPackages packages: 'git'", "Run uforgeCreateTemplate first");
    }

    @Test
    public void usersAndVariablesAreCheckedEntryByEntry() throws Exception {
        String create = Setup.CREATE.strip() + ", users: ";
        refused(create + "[[name: 'a'], [name: 'b', group: 'wheel']]", "Entry 2 of 'users' has no parameter 'group'");
        refused(create + "['deploy']", "Entry 1 of 'users' is not a map");
        refused(create + "[[sudo: true]]", "Entry 1 of 'users': 'name' is required");
        refused(create + "[[name: 'a', passwordCredentialsId: 'absent']]", "'absent' were not found");
        refused("node { uforgeBuild file: 'a.yml', variables: [A: env.UNSET] }", "'variables' gives null for 'A'");
    }

    @Test
    public void aSecretGivenAsTextMustBeChanged() throws Exception {
        refused(
                "uforgeCreateCloudAccount name: 'a', platform: 'K5', settings: [password: 'hunter2']",
                "Jenkins has already stored it",
                "change it in the cloud");
        refused(Setup.CREATE.strip() + ", users: [[name: 'a', password: 'hunter2']]", "Change this password");
    }

    @Test
    public void filesStayInsideTheWorkspace() throws Exception {
        String template = existingTemplate();
        String home = JENKINS.jenkins.getRootDir().getAbsolutePath();
        for (String files : List.of("../../config.xml", home + "/config.xml", "out/config.xml")) {
            refused(
                    "node { sh 'ln -s \"" + home + "\" out'; uforgeUploadSoftware name: 'a', files: '" + files + "'"
                            + template + " }",
                    "outside the workspace");
        }
        refused("node { uforgeBuild file: '../../config.xml' }", "outside the workspace");
    }

    private String existingTemplate() throws Exception {
        succeeds(Setup.CREATE);
        return ", templateId: " + server.templates().get(0).id();
    }

    private void refused(String script, String... expected) throws Exception {
        server.clearRequests();
        fails(script, expected);
        assertThat(
                server.requests().stream()
                        .filter(request -> !request.method().equals("GET"))
                        .toList(),
                empty());
    }
}
