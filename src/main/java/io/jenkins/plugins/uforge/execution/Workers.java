package io.jenkins.plugins.uforge.execution;

/** The threads on which Pipeline steps tick. All of them end when idle. */
@Extension
@Restricted(NoExternalUse.class)
public final class Workers {
    /** Each server has its own, so that one which hangs delays no other. */
    private static final int THREADS_PER_SERVER = 6;

    private final Map<String, ScheduledExecutorService> byServer = new HashMap<>();
    private final ExecutorService spare = Executors.newCachedThreadPool(threads("UForge transfer"));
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
            byServer.computeIfAbsent(serverUrl, url -> serverPool()).schedule(tick, delay.toMillis(), TimeUnit.MILLISECONDS);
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
        return pool;
    }

    private static ThreadFactory threads(String name) {
        return new NamingThreadFactory(new ClassLoaderSanityThreadFactory(new DaemonThreadFactory()), name);
    }
}
