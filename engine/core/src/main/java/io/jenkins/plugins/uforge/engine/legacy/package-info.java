/** Reads what releases 1.0 and 1.1 stored: their markers, their fingerprints and their running steps. */
@DefaultAnnotation(NonNull.class)
package io.jenkins.plugins.uforge.engine.legacy;

import edu.umd.cs.findbugs.annotations.DefaultAnnotation;
import edu.umd.cs.findbugs.annotations.NonNull;
