package io.jenkins.plugins.uforge.execution;

import hudson.Extension;
import hudson.ExtensionList;
import hudson.init.Terminator;
import hudson.security.ACL;
import hudson.util.ClassLoaderSanityThreadFactory;
import hudson.util.DaemonThreadFactory;
import hudson.util.NamingThreadFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import jenkins.model.Jenkins;
import jenkins.security.ImpersonatingExecutorService;
import jenkins.security.ImpersonatingScheduledExecutorService;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;

/**
 * The threads on which Pipeline steps tick. All of them end when idle. They run as the system, as Jenkins's own timer
 * does; credentials are still looked up with the build's identity.
 */
@Extension
@Restricted(NoExternalUse.class)
public final class Workers {
    /** Each server has its own, so that one which hangs delays no other. */
    private static final int THREADS_PER_SERVER = 6;

    private final Map<String, ScheduledExecutorService> byServer = new HashMap<>();
    private final ExecutorService spare =
            new ImpersonatingExecutorService(Executors.newCachedThreadPool(threads("UForge transfer")), ACL.SYSTEM2);
    private volatile boolean closed;

    static Workers get() {
        return ExtensionList.lookupSingleton(Workers.class);
    }

    /** Steps are left as they were last saved, and go on from there after the restart. */
    @Terminator
    public static void shutDown() throws InterruptedException {
        List<ExecutorService> pools = get().close();
        pools.forEach(ExecutorService::shutdownNow);
        for (ExecutorService pool : pools) {
            pool.awaitTermination(3, TimeUnit.SECONDS);
        }
    }

    /** For a tick that makes a few short requests. */
    synchronized void schedule(String serverUrl, Runnable tick, Duration delay) {
        if (!closed) {
            byServer.computeIfAbsent(serverUrl, url -> serverPool())
                    .schedule(tick, delay.toMillis(), TimeUnit.MILLISECONDS);
        }
    }

    /** For a transfer, which would starve the polls, and for a cancellation, which must not queue behind them. */
    synchronized void runAside(Runnable work) {
        if (!closed) {
            spare.execute(work);
        }
    }

    boolean isShuttingDown() {
        Jenkins jenkins = Jenkins.getInstanceOrNull();
        return closed || jenkins == null || jenkins.isTerminating();
    }

    private synchronized List<ExecutorService> close() {
        closed = true;
        List<ExecutorService> pools = new ArrayList<>(byServer.values());
        pools.add(spare);
        return pools;
    }

    private static ScheduledExecutorService serverPool() {
        ScheduledThreadPoolExecutor pool = new ScheduledThreadPoolExecutor(THREADS_PER_SERVER, threads("UForge step"));
        pool.setKeepAliveTime(1, TimeUnit.MINUTES);
        pool.allowCoreThreadTimeOut(true);
        return new ImpersonatingScheduledExecutorService(pool, ACL.SYSTEM2);
    }

    private static ThreadFactory threads(String name) {
        return new NamingThreadFactory(new ClassLoaderSanityThreadFactory(new DaemonThreadFactory()), name);
    }
}
