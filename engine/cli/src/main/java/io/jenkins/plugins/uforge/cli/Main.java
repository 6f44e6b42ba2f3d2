package io.jenkins.plugins.uforge.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.jenkins.plugins.uforge.engine.operation.Timekeeper;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** The process around the command line: its streams, its signals and its exit code. */
public final class Main {
    /** More than an operation needs to give up on a server that hangs, or to find a machine whose reply was lost. */
    private static final long WIND_DOWN_SECONDS = 60;

    private Main() {}

    public static void main(String[] args) {
        Thread command = Thread.currentThread();
        CountDownLatch ended = new CountDownLatch(1);
        Thread hook = new Thread(() -> interruptAndAwait(command, ended), "UForge shutdown");
        Runtime.getRuntime().addShutdownHook(hook);
        Output output = new Output(utf8(FileDescriptor.out), utf8(FileDescriptor.err), errorsGoToTerminal());
        Host host = new Host(new Environment(System.getenv(), Path.of("").toAbsolutePath()), output, Timekeeper.REAL);
        int exitCode;
        try {
            exitCode = new Cli(host).run(args);
        } finally {
            ended.countDown();
        }
        // After a signal the JVM is ending already, and our exit code could overtake the signal's.
        if (hook.getState() == Thread.State.NEW) {
            System.exit(exitCode);
        }
    }

    /** On Ctrl-C or SIGTERM the JVM ends when its hooks do, so this one lasts until the remote job is cancelled. */
    private static void interruptAndAwait(Thread command, CountDownLatch ended) {
        command.interrupt();
        try {
            if (!ended.await(WIND_DOWN_SECONDS, TimeUnit.SECONDS)) {
                System.err.println(
                        "The command did not stop in time. Check UForge for a job or a machine that is still running.");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private static PrintStream utf8(FileDescriptor descriptor) {
        return new PrintStream(new FileOutputStream(descriptor), true, UTF_8);
    }

    /** Java cannot ask this about standard error, so the launcher tells us, or else Linux does. */
    private static boolean errorsGoToTerminal() {
        if ("dumb".equals(System.getenv("TERM"))) {
            return false;
        }
        try {
            return Boolean.getBoolean("uforge.terminal")
                    || Files.readSymbolicLink(Path.of("/proc/self/fd/2"))
                            .toString()
                            .matches("/dev/(pts/|tty).*");
        } catch (IOException e) {
            return false;
        }
    }
}
