package io.jenkins.plugins.uforge.execution;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import hudson.FilePath;
import io.jenkins.plugins.uforge.engine.client.ServerUrl;
import io.jenkins.plugins.uforge.engine.operation.Locks;
import io.jenkins.plugins.uforge.rig.Setup;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jenkinsci.plugins.workflow.job.WorkflowJob;
import org.jenkinsci.plugins.workflow.job.WorkflowRun;
import org.jenkinsci.plugins.workflow.test.steps.SemaphoreStep;
import org.junit.Rule;
import org.junit.Test;
import org.jvnet.hudson.test.JenkinsSessionRule;

public class ControllerLocksTest {
    private static final String SERVER = "https://lab.example.com/api";
    private static final Path FILE_OF_1_0 = Path.of(
            "src/test/resources/io/jenkins/plugins/uforge/stored-1.0/running-build/home",
            "io.jenkins.plugins.uforge.execution.ControllerTurns.xml");

    @Rule
    public final JenkinsSessionRule sessions = new JenkinsSessionRule();

    @Test
    public void onlyAKeptLockOutlastsARestartAndNoneItsBuild() throws Throwable {
        sessions.then(jenkins -> {
            WorkflowRun holder = Setup.start("semaphore 'holding'");
            SemaphoreStep.waitForStart("holding/1", holder);
            Locks locks = ControllerLocks.of(holder, holder.getExecution().getNode("3"));
            assertAFailedWriteFreesTheLock(locks, jenkins.jenkins.getRootDir().toPath());
            assertTrue(locks.take(SERVER + " template 1", "first"));
            locks.keep("first");
            assertTrue(locks.take(SERVER + " template 2", "first"));
            assertTrue(locks.take(SERVER + " template 3", "third"));
            locks.keep("third");
            locks.release("third");
        });
        sessions.then(jenkins -> {
            WorkflowRun holder = jenkins.jenkins
                    .getItemByFullName("job-0", WorkflowJob.class)
                    .getLastBuild();
            Locks other = ControllerLocks.of(Setup.start("echo 'other'"), null);
            assertFalse(other.take(SERVER + " template 1", "second"));
            assertTrue(other.take(SERVER + " template 2", "second"));
            assertTrue(other.take(SERVER + " template 3", "second"));
            assertTrue(ControllerLocks.of(holder, null).take(SERVER + " template 1", "first"));

            SemaphoreStep.success("holding/1", null);
            jenkins.waitForCompletion(holder);

            Setup.waitUntil(() -> other.take(SERVER + " template 1", "second"));
        });
    }

    private static void assertAFailedWriteFreesTheLock(Locks locks, Path home) throws IOException {
        Path obstacle = Files.createFile(home.resolve(ControllerLocks.class.getName()));
        assertTrue(locks.take(SERVER + " template 4", "unlucky"));
        assertThrows(IOException.class, () -> locks.keep("unlucky"));
        assertTrue(locks.take(SERVER + " template 4", "next"));
        Files.delete(obstacle);
    }

    @Test
    public void theLocksAndOwnersOfRelease11Open() throws Throwable {
        new FilePath(new File("src/test/resources/io/jenkins/plugins/uforge/stored-1.1/home"))
                .copyRecursiveTo("*.execution.*.xml", new FilePath(sessions.getHome()));
        sessions.then(jenkins -> {
            WorkflowJob job = Setup.pipeline("built", "semaphore 'holding'");
            assertTrue(Owners.get().owns(job, "job before"));
            job.updateNextBuildNumber(2);
            WorkflowRun holder = Setup.start(job);
            SemaphoreStep.waitForStart("holding/1", holder);
            Locks other = ControllerLocks.of(Setup.start("echo 'other'"), null);
            assertFalse(other.take(SERVER + " template 115", "second"));

            ControllerLocks.releaseAll(holder, holder.getExecution().getNode("3"));

            assertTrue(other.take(SERVER + " template 115", "second"));
            SemaphoreStep.success("holding/1", null);
            jenkins.waitUntilNoActivity();
        });
    }

    @Test
    public void theLocksOfRelease10CountHoweverTheUrlWasSpelt() throws Throwable {
        sessions.then(jenkins ->
                SemaphoreStep.waitForStart("holding/1", Setup.start(Setup.pipeline("shop", "semaphore 'holding'"))));
        List<String> urls = List.of("https://a.example/api", "https://b.example:443/api", "HTTPS://C.Example/api");
        Matcher lock = Pattern.compile("(?s)  <[^>]*Turn .*Turn>").matcher(Files.readString(FILE_OF_1_0));
        Files.writeString(
                sessions.getHome().toPath().resolve(FILE_OF_1_0.getFileName()),
                lock.replaceFirst(stored -> urls.stream()
                        .map(url -> stored.group().replace("http://127.0.0.1:42581/api", url))
                        .collect(Collectors.joining("\n"))));

        // The first start after the upgrade replaces the file, and must lose none of its locks.
        sessions.then(
                jenkins -> assertFalse(Files.exists(sessions.getHome().toPath().resolve(FILE_OF_1_0.getFileName()))));
        sessions.then(jenkins -> {
            Locks locks = ControllerLocks.of(Setup.start("echo 'other'"), null);
            for (String host : List.of("a", "b", "c")) {
                String key = ServerUrl.normalForm(URI.create("https://" + host + ".example/api")) + " template 115";
                assertFalse(key, locks.take(key, "second"));
                assertEquals(Optional.of("shop #1"), locks.otherBuildWith(key));
                assertTrue(key, locks.take(key, "072838fb-3a51-4abf-8d95-5406554de930"));
            }
            SemaphoreStep.success("holding/1", null);
            jenkins.waitUntilNoActivity();
        });
    }
}
