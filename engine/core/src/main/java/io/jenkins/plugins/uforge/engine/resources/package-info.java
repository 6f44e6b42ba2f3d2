/** The server's templates and software, our markers on them, and what all resources share. */
@DefaultAnnotation(NonNull.class)
package io.jenkins.plugins.uforge.engine.resources;

import edu.umd.cs.findbugs.annotations.DefaultAnnotation;
import edu.umd.cs.findbugs.annotations.NonNull;
