/** Images, their publications to cloud accounts, and the jobs that make both. */
@DefaultAnnotation(NonNull.class)
package io.jenkins.plugins.uforge.simulator.images;

import edu.umd.cs.findbugs.annotations.DefaultAnnotation;
import edu.umd.cs.findbugs.annotations.NonNull;
