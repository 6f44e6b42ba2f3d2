/**
 * A strict, stateful stand-in for the UForge AppCenter REST API. Start at {@link
 * io.jenkins.plugins.uforge.simulator.Simulator}.
 *
 * <p>A request passes from {@code Listener} through {@code Dispatcher} (log, hooks, faults) and {@code Api}
 * (authentication, routing) to one of the {@code *Routes} classes, which read and change {@code State} under its lock.
 * Nothing here is shared with the client, so that one mistake cannot sit on both sides.
 */
@DefaultAnnotation(NonNull.class)
package io.jenkins.plugins.uforge.simulator;

import edu.umd.cs.findbugs.annotations.DefaultAnnotation;
import edu.umd.cs.findbugs.annotations.NonNull;
