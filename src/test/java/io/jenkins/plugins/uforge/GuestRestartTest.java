package io.jenkins.plugins.uforge;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.not;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import com.cloudbees.hudson.plugins.folder.Folder;
import hudson.FilePath;
import hudson.model.Items;
import io.jenkins.plugins.uforge.record.LatestImages;
import io.jenkins.plugins.uforge.rig.Servers;
import io.jenkins.plugins.uforge.rig.Setup;
import io.jenkins.plugins.uforge.simulator.Simulator;
import io.jenkins.plugins.uforge.simulator.TemplateView;
import java.io.File;
import java.nio.file.Files;
import java.util.List;
import org.jenkinsci.plugins.workflow.cps.CpsFlowDefinition;
import org.jenkinsci.plugins.workflow.job.WorkflowJob;
import org.jenkinsci.plugins.workflow.job.WorkflowRun;
import org.jenkinsci.plugins.workflow.test.steps.SemaphoreStep;
import org.junit.Rule;
import org.junit.Test;
import org.jvnet.hudson.test.JenkinsSessionRule;

/** What we keep with a job or a build, and not in memory, is there after a restart and after an upgrade. */
public class GuestRestartTest {
    @Rule
    public final JenkinsSessionRule sessions = new JenkinsSessionRule();

    @Rule
    public final Servers servers = new Servers();

    @Test
    public void aFileListEntersThePipelinesStateOnlyWhenTheScriptReadsIt() throws Throwable {
        Simulator server = servers.start();
        sessions.then(jenkins -> {
            Setup.only(server.url());
            Folder team = jenkins.jenkins.createProject(Folder.class, "team");
            WorkflowJob job = Items.move(Setup.pipeline("site", Setup.CREATE + """
                    def unread, looped
                    node {
                        unread = uforgeUploadSoftware name: 'unread', files: 'unread/*'
                        looped = uforgeUploadSoftware name: 'looped', files: 'looped/*'
                    }
                    assert unread.files.size() == 2
                    def seen = []
                    for (file in looped.files) {
                        looped.files.each { other ->
                            if (!seen) { semaphore 'midway' }
                            seen << file.size * other.size
                        }
                    }
                    assert seen == [1, 2, 2, 4]
                    assert unread.files instanceof List && unread.files[0].sha256.length() == 64
                    assert unread.files*.size == [1, 2] && unread.files.find { it.size == 2 } == unread.files[-1]
                    unread.files.remove(0)
                    unread.files << [path: 'added']
                    echo "paths: ${unread.files.collect { it.path }}"
                    """), team);
            for (String name : List.of("unread", "looped")) {
                Setup.write(jenkins.jenkins.getWorkspaceFor(job), name + "/first-" + name, "1");
                Setup.write(jenkins.jenkins.getWorkspaceFor(job), name + "/second-" + name, "22");
            }
            SemaphoreStep.waitForStart("midway/1", Setup.start(job));
        });
        String program = Files.readString(
                sessions.getHome().toPath().resolve("jobs/team/jobs/site/builds/1/program.dat"), ISO_8859_1);
        assertTrue(program.contains("second-looped"));
        assertEquals(-1, program.indexOf("second-unread"));
        sessions.then(jenkins -> {
            WorkflowRun run = jenkins.jenkins
                    .getItemByFullName("team/site", WorkflowJob.class)
                    .getFirstBuild();
            SemaphoreStep.success("midway/1", null);
            jenkins.assertBuildStatusSuccess(jenkins.waitForCompletion(run));
            jenkins.assertLogContains("second-unread, added]", run);
        });
    }

    /** Its job {@code built} was once called {@code before}. It is renamed again before it has built. */
    @Test
    public void aJobOfRelease11KeepsItsOwnersAndItsLatestImages() throws Throwable {
        Simulator server = servers.start();
        new FilePath(new File("src/test/resources/io/jenkins/plugins/uforge/stored-1.1/home"))
                .copyRecursiveTo(new FilePath(sessions.getHome()));
        sessions.then(jenkins -> {
            Setup.only(server.url());
            WorkflowJob job = jenkins.jenkins.getItemByFullName("built", WorkflowJob.class);
            job.renameTo("later");
            assertEquals(
                    "118",
                    job.getAction(LatestImages.class)
                            .getImages()
                            .get(0)
                            .getItem()
                            .getId());

            for (String name : List.of("before", "built")) {
                String script = Setup.CREATE.replace("shop", name);
                WorkflowJob namesake = Setup.pipeline(name, script);
                jenkins.buildAndAssertSuccess(namesake);
                TemplateView template = server.templates().stream()
                        .filter(it -> it.name().equals(name))
                        .findFirst()
                        .orElseThrow();
                assertThat(template.description(), not(containsString("owner=job+" + name + " ")));
                server.colleague()
                        .describe(
                                template.id(),
                                "[uforge-images/1 id=" + template.id() + " owner=job+" + name + " ready=true]");

                jenkins.assertLogContains("belongs to", jenkins.waitForCompletion(Setup.start(namesake)));
                job.setDefinition(new CpsFlowDefinition(script, true));
                jenkins.buildAndAssertSuccess(job);
            }
        });
    }
}
