/** The server's resources, and how we read, write and mark them. The operations share these. */
@DefaultAnnotation(NonNull.class)
package io.jenkins.plugins.uforge.engine.resources;

import edu.umd.cs.findbugs.annotations.DefaultAnnotation;
import edu.umd.cs.findbugs.annotations.NonNull;
