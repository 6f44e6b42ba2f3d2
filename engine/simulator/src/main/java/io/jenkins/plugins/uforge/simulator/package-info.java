/**
 * A strict, stateful stand-in for the UForge AppCenter REST API. This package is what tests and the command line use.
 * Start at {@link io.jenkins.plugins.uforge.simulator.Simulator}.
 *
 * <p>A request arrives in {@code server} (log, hooks, faults) and goes to a class in {@code routes}, which reads and
 * changes {@code ServerState} under its lock. Nothing here is shared with the client, so that one mistake cannot sit on
 * both sides.
 */
@DefaultAnnotation(NonNull.class)
package io.jenkins.plugins.uforge.simulator;

import edu.umd.cs.findbugs.annotations.DefaultAnnotation;
import edu.umd.cs.findbugs.annotations.NonNull;
