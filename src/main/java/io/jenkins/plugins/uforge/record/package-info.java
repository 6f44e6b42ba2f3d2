/** What a build made: its stored record, its variables and its pages. */
@DefaultAnnotation(NonNull.class)
package io.jenkins.plugins.uforge.record;

import edu.umd.cs.findbugs.annotations.DefaultAnnotation;
import edu.umd.cs.findbugs.annotations.NonNull;
