package io.jenkins.plugins.uforge.simulator.http;

import java.io.IOException;

/**
 * One method on one path.
 *
 * @param upload whether the handler streams the request body; it then takes the state's lock itself, so that a slow
 *     transfer holds up nobody else
 */
public record Route(String method, PathTemplate path, Access access, boolean upload, Handler handler) {

    public interface Handler {
        Reply handle(ApiRequest request) throws IOException;
    }
}
