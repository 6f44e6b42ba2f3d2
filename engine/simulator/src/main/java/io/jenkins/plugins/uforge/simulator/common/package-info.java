/** What all parts share: the settings, the demo credentials and the refusal of a request. */
@DefaultAnnotation(NonNull.class)
package io.jenkins.plugins.uforge.simulator.common;

import edu.umd.cs.findbugs.annotations.DefaultAnnotation;
import edu.umd.cs.findbugs.annotations.NonNull;
