/** Saves cloud accounts. */
@DefaultAnnotation(NonNull.class)
package io.jenkins.plugins.uforge.engine.workflow.account;

import edu.umd.cs.findbugs.annotations.DefaultAnnotation;
import edu.umd.cs.findbugs.annotations.NonNull;
