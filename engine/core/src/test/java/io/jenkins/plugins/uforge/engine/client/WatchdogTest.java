package io.jenkins.plugins.uforge.engine.client;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.hasSize;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertThrows;

import io.jenkins.plugins.uforge.engine.rig.Rig;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Delayed;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.apache.http.client.methods.HttpGet;
import org.junit.Rule;
import org.junit.Test;

public class WatchdogTest {
    private static final Duration NEVER = Duration.ofDays(1);

    @Rule
    public final Rig rig = new Rig();

    @Test
    public void aRequestCostsOneAlarmAtItsLimitAndLeavesNothingBehind() throws Exception {
        ScheduledThreadPoolExecutor timer = (ScheduledThreadPoolExecutor) Stalls.field(null, "TIMER");
        HttpGet request = new HttpGet();
        try (Watchdog watchdog = new Watchdog(request, NEVER)) {
            watchdog.moved();
            assertEquals(
                    List.of(23L),
                    timer.getQueue().stream()
                            .map(alarm -> ((Delayed) alarm).getDelay(TimeUnit.HOURS))
                            .toList());
        }
        Thread.currentThread().interrupt();
        Thread.interrupted();
        assertThat(timer.getQueue(), hasSize(0));
        assertFalse(request.isAborted());
    }

    /** Reading a file's channel takes over the thread's interrupts, and does not hand them back. */
    @Test(timeout = 120_000)
    public void anInterruptEndsAHungUploadOfAFile() throws Exception {
        Path file = rig.file("a", "text");
        Thread driver = Thread.currentThread();
        CountDownLatch ended = new CountDownLatch(1);
        try (Stub hung = new Stub(http -> {
            http.getRequestBody().readAllBytes();
            driver.interrupt();
            try {
                ended.await();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        })) {
            try {
                assertThrows(
                        InterruptedException.class,
                        () -> Streaming.upload(
                                Route.DIRECT.withIdleLimit(NEVER),
                                hung.client().address(Resource.of("a")),
                                4,
                                request -> {
                                    try (InputStream in = Channels.newInputStream(FileChannel.open(file))) {
                                        in.transferTo(request);
                                    }
                                }));
            } finally {
                ended.countDown();
            }
        }
    }
}
