/** What every operation is made of: a state machine that never sleeps, and the session that a driver lends it. */
@DefaultAnnotation(NonNull.class)
package io.jenkins.plugins.uforge.engine.operation;

import edu.umd.cs.findbugs.annotations.DefaultAnnotation;
import edu.umd.cs.findbugs.annotations.NonNull;
