package io.jenkins.plugins.uforge.cli;

import io.jenkins.plugins.uforge.engine.workflow.check.CheckServer;

/** The command that a new user runs first. */
final class CheckCommand {
    private CheckCommand() {}

    static Command command() {
        return new Command("check-server", "Try every call that the other commands rely on, on a scratch template.")
                .flag("generate", "Also generate an image, and check the files in it.")
                .optional("os", "NAME", "A system from 'uforge list os'. Default: the first Linux system.")
                .optional("osVersion", "VERSION", "The system's version.")
                .optional("arch", "ARCH", "The system's architecture.")
                .optional("profile", "NAME", "One from 'uforge list profiles'. Default: the smallest.")
                .optional("org", "NAME", "The organisation. Default: the user's own.")
                .timeout()
                .performs(CheckServer::new);
    }
}
