/** Everything that one server holds, under one lock. */
@DefaultAnnotation(NonNull.class)
package io.jenkins.plugins.uforge.simulator.state;

import edu.umd.cs.findbugs.annotations.DefaultAnnotation;
import edu.umd.cs.findbugs.annotations.NonNull;
