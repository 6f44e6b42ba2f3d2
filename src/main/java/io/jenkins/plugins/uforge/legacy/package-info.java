/** Takes over what releases 1.0 and 1.1 stored in Jenkins. No other package uses this one. */
@DefaultAnnotation(NonNull.class)
package io.jenkins.plugins.uforge.legacy;

import edu.umd.cs.findbugs.annotations.DefaultAnnotation;
import edu.umd.cs.findbugs.annotations.NonNull;
