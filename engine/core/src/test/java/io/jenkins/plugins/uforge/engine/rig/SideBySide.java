package io.jenkins.plugins.uforge.engine.rig;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.junit.runners.BlockJUnit4ClassRunner;
import org.junit.runners.model.InitializationError;
import org.junit.runners.model.RunnerScheduler;

/** Runs a class's tests on every core. One test alone keeps less than one busy, as client and server alternate. */
public final class SideBySide extends BlockJUnit4ClassRunner {
    public SideBySide(Class<?> tests) throws InitializationError {
        super(tests);
        ExecutorService threads =
                Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors() + 1);
        List<CompletableFuture<Void>> running = new ArrayList<>();
        setScheduler(new RunnerScheduler() {
            @Override
            public void schedule(Runnable test) {
                running.add(CompletableFuture.runAsync(test, threads));
            }

            @Override
            public void finished() {
                threads.shutdown();
                running.forEach(CompletableFuture::join);
            }
        });
    }
}
