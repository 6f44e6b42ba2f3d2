/** Adds and removes a template's OS packages. */
@DefaultAnnotation(NonNull.class)
package io.jenkins.plugins.uforge.engine.workflow.packages;

import edu.umd.cs.findbugs.annotations.DefaultAnnotation;
import edu.umd.cs.findbugs.annotations.NonNull;
