/** Files where the build keeps them: finding, hashing and moving them, here or on an agent. */
@DefaultAnnotation(NonNull.class)
package io.jenkins.plugins.uforge.engine.files;

import edu.umd.cs.findbugs.annotations.DefaultAnnotation;
import edu.umd.cs.findbugs.annotations.NonNull;
