/** The socket, the log of requests and the injected faults. */
@DefaultAnnotation(NonNull.class)
package io.jenkins.plugins.uforge.simulator.server;

import edu.umd.cs.findbugs.annotations.DefaultAnnotation;
import edu.umd.cs.findbugs.annotations.NonNull;
