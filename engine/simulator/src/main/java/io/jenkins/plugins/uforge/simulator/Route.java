package io.jenkins.plugins.uforge.simulator;

import java.io.IOException;

/**
 * One method on one path.
 *
 * @param upload whether the handler streams the request body; it then takes the state's lock itself, so that a slow
 *     transfer holds up nobody else
 */
record Route(String method, PathTemplate path, Access access, boolean upload, Handler handler) {

    interface Handler {
        Reply handle(Request request) throws IOException;
    }
}
