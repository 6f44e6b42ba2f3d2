/** The user's templates and software. */
@DefaultAnnotation(NonNull.class)
package io.jenkins.plugins.uforge.simulator.library;

import edu.umd.cs.findbugs.annotations.DefaultAnnotation;
import edu.umd.cs.findbugs.annotations.NonNull;
