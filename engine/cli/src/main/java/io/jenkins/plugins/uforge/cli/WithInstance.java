package io.jenkins.plugins.uforge.cli;

import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.operation.Loop;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.workflow.cleanup.TerminateInstance;
import io.jenkins.plugins.uforge.engine.workflow.instance.StartInstance;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** Starts a machine, runs a program with it, and terminates it however that ends. */
final class WithInstance {
    private static final String PROGRAM = "program";

    private WithInstance() {}

    static Command command() {
        return new Command("with-instance", "Start a machine from a publication, run a program, and terminate it.")
                .required("publishId", "ID", "The publication, as publish-image or find-image printed it.")
                .settings("cores, memory, userName, userSshKey, region, flavor, network or project.")
                .optional("timeoutMinutes", "N", "How long to wait for the machine to run. Default: 30.")
                .words(PROGRAM, "The program and its arguments, after --.")
                .footer("%nThe program gets UFORGE_INSTANCE_HOST, UFORGE_INSTANCE_LOGIN and UFORGE_INSTANCE_ID.")
                .does(WithInstance::run);
    }

    private static void run(Parameters given, Host host) throws IOException, InterruptedException {
        StartInstance start = Misuse.unless(() -> new StartInstance(given));
        Session session = host.connect(Secrets.NONE);
        try {
            runProgram(given.words(PROGRAM), Loop.run(start, session), host.environment());
        } catch (UForgeException e) {
            // Terminating takes minutes, and its own failure would hide this one.
            host.output().explain(String.valueOf(e.getMessage()));
            throw new UForgeException("The boot test failed.");
        } finally {
            terminate(start, session);
        }
    }

    private static void runProgram(List<String> program, Map<String, Object> machine, Environment environment)
            throws UForgeException, InterruptedException {
        ProcessBuilder builder = new ProcessBuilder(program)
                .directory(environment.directory().toFile())
                .inheritIO();
        machine.forEach((name, value) -> builder.environment().put(name, value.toString()));
        Process process;
        try {
            process = builder.start();
        } catch (IOException e) {
            throw new UForgeException(Text.sentence(Text.oneLine(String.valueOf(e.getMessage()))));
        }
        try {
            int exitCode = process.waitFor();
            if (exitCode != 0) {
                throw new UForgeException("The program ended with exit code " + exitCode + ".");
            }
        } catch (InterruptedException e) {
            List<ProcessHandle> children = process.descendants().toList();
            process.destroy();
            children.forEach(ProcessHandle::destroy);
            throw e;
        }
    }

    private static void terminate(StartInstance start, Session session) throws IOException, InterruptedException {
        if (!start.mayHaveStarted()) {
            return;
        }
        Operation termination = new TerminateInstance(start.key());
        try {
            try {
                Loop.run(termination, session);
            } catch (InterruptedException e) {
                // Ctrl-C may end the program before it reaches this thread, and must not stop the termination.
                Loop.run(termination, session);
                throw e;
            }
        } catch (UForgeException e) {
            throw new UForgeException(e.getMessage()
                    + "\nThe machine may still be running. Its name in UForge begins with uforge-" + start.key() + ".");
        }
    }
}
