/** Deletes old templates, images and software. */
@DefaultAnnotation(NonNull.class)
package io.jenkins.plugins.uforge.engine.workflow.cleanup;

import edu.umd.cs.findbugs.annotations.DefaultAnnotation;
import edu.umd.cs.findbugs.annotations.NonNull;
