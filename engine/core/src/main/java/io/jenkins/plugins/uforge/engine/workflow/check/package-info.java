/** Checks that a server can be reached, and that the steps work on it. */
@DefaultAnnotation(NonNull.class)
package io.jenkins.plugins.uforge.engine.workflow.check;

import edu.umd.cs.findbugs.annotations.DefaultAnnotation;
import edu.umd.cs.findbugs.annotations.NonNull;
