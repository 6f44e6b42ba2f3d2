/** Small things that every layer of the engine shares. */
@DefaultAnnotation(NonNull.class)
package io.jenkins.plugins.uforge.engine;

import edu.umd.cs.findbugs.annotations.DefaultAnnotation;
import edu.umd.cs.findbugs.annotations.NonNull;
