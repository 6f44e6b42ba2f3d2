/** Checks a template file against the server, imports it, and runs its builders. */
@DefaultAnnotation(NonNull.class)
package io.jenkins.plugins.uforge.engine.templatefile.run;

import edu.umd.cs.findbugs.annotations.DefaultAnnotation;
import edu.umd.cs.findbugs.annotations.NonNull;
