/** Generates, finds, publishes and downloads images. */
@DefaultAnnotation(NonNull.class)
package io.jenkins.plugins.uforge.engine.workflow.image;

import edu.umd.cs.findbugs.annotations.DefaultAnnotation;
import edu.umd.cs.findbugs.annotations.NonNull;
