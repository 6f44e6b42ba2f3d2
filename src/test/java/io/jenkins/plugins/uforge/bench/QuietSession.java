package io.jenkins.plugins.uforge.bench;

import io.jenkins.plugins.uforge.engine.client.Auth;
import io.jenkins.plugins.uforge.engine.client.Connection;
import io.jenkins.plugins.uforge.engine.client.Route;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import io.jenkins.plugins.uforge.engine.files.LocalWorkspace;
import io.jenkins.plugins.uforge.engine.files.Workspace;
import io.jenkins.plugins.uforge.engine.operation.Credential;
import io.jenkins.plugins.uforge.engine.operation.Locks;
import io.jenkins.plugins.uforge.engine.operation.Loop;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import io.jenkins.plugins.uforge.engine.operation.Reporter;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.operation.Timekeeper;
import io.jenkins.plugins.uforge.simulator.Simulator;
import java.net.URI;
import java.util.Map;
import java.util.Optional;

/** Lets an operation run outside any build. */
record QuietSession(UForgeClient client, Workspace workspace, Timekeeper time) implements Session {
    static QuietSession beside(Terminal terminal, Timekeeper time) {
        Connection connection = new Connection(
                URI.create(terminal.server().url()),
                new Auth.ApiKey(Simulator.LOGIN, Simulator.PUBLIC_KEY, Simulator.SECRET_KEY),
                "the key",
                Route.DIRECT,
                false);
        return new QuietSession(new UForgeClient(connection), new LocalWorkspace(terminal.directory(), false), time);
    }

    Map<String, Object> perform(Parameters.Reader<Operation> operation, Map<String, Object> parameters)
            throws Exception {
        return Loop.run(operation.read(new Parameters(parameters)), this);
    }

    @Override
    public Reporter reporter() {
        return line -> {};
    }

    @Override
    public Locks locks() {
        return Locks.inMemory();
    }

    @Override
    public String owner() {
        return "test";
    }

    @Override
    public String run() {
        return "test";
    }

    @Override
    public Optional<Credential> credential() {
        return Optional.empty();
    }
}
