package io.jenkins.plugins.uforge.rig;

import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import io.jenkins.plugins.uforge.engine.files.Workspace;
import io.jenkins.plugins.uforge.engine.operation.Credential;
import io.jenkins.plugins.uforge.engine.operation.Locks;
import io.jenkins.plugins.uforge.engine.operation.Reporter;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.operation.Timekeeper;
import java.io.IOException;
import java.util.Optional;

/** Lets an operation that needs no files run outside any build. */
public record QuietSession(UForgeClient client, Timekeeper time) implements Session {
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
    public Workspace workspace() throws IOException {
        throw new IOException("This session has no workspace");
    }

    @Override
    public Optional<Credential> credential() {
        return Optional.empty();
    }
}
