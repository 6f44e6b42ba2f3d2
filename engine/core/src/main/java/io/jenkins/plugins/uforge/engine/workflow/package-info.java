/** The operations behind the steps and commands, and the rules that they share. */
@DefaultAnnotation(NonNull.class)
package io.jenkins.plugins.uforge.engine.workflow;

import edu.umd.cs.findbugs.annotations.DefaultAnnotation;
import edu.umd.cs.findbugs.annotations.NonNull;
