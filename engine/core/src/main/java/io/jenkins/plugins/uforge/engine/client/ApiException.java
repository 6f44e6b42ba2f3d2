package io.jenkins.plugins.uforge.engine.client;

import io.jenkins.plugins.uforge.engine.UForgeException;

/** The server understood a request and refused it. Repeating the request will not help. */
public final class ApiException extends UForgeException {
    private static final long serialVersionUID = 1L;

    private final int status;
    private final String serverMessage;

    public ApiException(String message, int status, String serverMessage) {
        super(message);
        this.status = status;
        this.serverMessage = serverMessage;
    }

    public int status() {
        return status;
    }

    /** UForge's own explanation; empty if the answer came from a proxy or the web container. */
    public String serverMessage() {
        return serverMessage;
    }
}
