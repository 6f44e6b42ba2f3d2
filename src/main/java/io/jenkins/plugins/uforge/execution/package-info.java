/** Runs the engine's operations in a build: lends them a connection, files and a log, and drives them. */
@DefaultAnnotation(NonNull.class)
package io.jenkins.plugins.uforge.execution;

import edu.umd.cs.findbugs.annotations.DefaultAnnotation;
import edu.umd.cs.findbugs.annotations.NonNull;
