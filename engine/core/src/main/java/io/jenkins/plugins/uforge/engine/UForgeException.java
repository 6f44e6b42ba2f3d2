package io.jenkins.plugins.uforge.engine;

import java.io.IOException;

/** A failure whose message is complete and fit for users: drivers print it without a stack trace. */
public class UForgeException extends IOException {
    private static final long serialVersionUID = 1L;

    public UForgeException(String message) {
        super(message);
    }
}
