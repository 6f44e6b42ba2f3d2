/** Checking requests and replies against the vendor's schema and WADL. */
@DefaultAnnotation(NonNull.class)
package io.jenkins.plugins.uforge.simulator.contract;

import edu.umd.cs.findbugs.annotations.DefaultAnnotation;
import edu.umd.cs.findbugs.annotations.NonNull;
