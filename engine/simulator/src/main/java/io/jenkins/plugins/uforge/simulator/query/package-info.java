/** Searching, ordering and paging lists. */
@DefaultAnnotation(NonNull.class)
package io.jenkins.plugins.uforge.simulator.query;

import edu.umd.cs.findbugs.annotations.DefaultAnnotation;
import edu.umd.cs.findbugs.annotations.NonNull;
