package io.jenkins.plugins.uforge.cli;

import io.jenkins.plugins.uforge.engine.client.Connection;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import io.jenkins.plugins.uforge.engine.files.LocalWorkspace;
import io.jenkins.plugins.uforge.engine.files.Workspace;
import io.jenkins.plugins.uforge.engine.operation.Credential;
import io.jenkins.plugins.uforge.engine.operation.Locks;
import io.jenkins.plugins.uforge.engine.operation.Loop;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.operation.Reporter;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.operation.Timekeeper;
import io.jenkins.plugins.uforge.engine.workflow.template.ConfirmTemplate;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;

/** All that a command knows of the process that it runs in. */
record Host(Environment environment, Output output, Timekeeper time) {
    /** Connects, and drives an operation to its end. An interrupt cancels its remote job. */
    Map<String, Object> run(Operation operation, Secrets secrets) throws IOException, InterruptedException {
        Session session = connect(secrets);
        Map<String, Object> result = Loop.run(operation, session);
        Optional<String> built = operation.builtTemplate();
        if (built.isPresent()) {
            Loop.run(new ConfirmTemplate(built.get()), session);
        }
        return result;
    }

    Session connect(Secrets secrets) throws IOException {
        Connection connection = environment.connection();
        connection.warnings().forEach(output::warn);
        return new CliSession(
                new UForgeClient(connection),
                time,
                output,
                Locks.inMemory(),
                UUID.randomUUID().toString(),
                new LocalWorkspace(environment.directory(), false),
                secrets);
    }

    private record CliSession(
            UForgeClient client,
            Timekeeper time,
            Reporter reporter,
            Locks locks,
            String run,
            Workspace workspace,
            Secrets secrets)
            implements Session {
        @Override
        public String owner() {
            return "cli";
        }

        @Override
        public Optional<Credential> credential() {
            return secrets.main();
        }

        @Override
        public Credential credential(String id) throws IOException, InterruptedException {
            return secrets.byId().containsKey(id) ? secrets.byId().get(id) : Session.super.credential(id);
        }
    }
}
