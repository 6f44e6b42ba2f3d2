/** What a step's form says about its fields, and offers in them, while it is being filled in. */
@DefaultAnnotation(NonNull.class)
package io.jenkins.plugins.uforge.forms;

import edu.umd.cs.findbugs.annotations.DefaultAnnotation;
import edu.umd.cs.findbugs.annotations.NonNull;
