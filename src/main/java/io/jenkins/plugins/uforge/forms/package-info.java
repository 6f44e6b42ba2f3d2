/** Asks the server on behalf of a form, without ever making the form depend on an answer. */
@DefaultAnnotation(NonNull.class)
package io.jenkins.plugins.uforge.forms;

import edu.umd.cs.findbugs.annotations.DefaultAnnotation;
import edu.umd.cs.findbugs.annotations.NonNull;
