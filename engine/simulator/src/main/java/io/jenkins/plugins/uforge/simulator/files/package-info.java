/** Keeping, hashing and unpacking uploaded files. */
@DefaultAnnotation(NonNull.class)
package io.jenkins.plugins.uforge.simulator.files;

import edu.umd.cs.findbugs.annotations.DefaultAnnotation;
import edu.umd.cs.findbugs.annotations.NonNull;
