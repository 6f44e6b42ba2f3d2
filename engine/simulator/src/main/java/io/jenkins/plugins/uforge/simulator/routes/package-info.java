/** The calls of the REST API, one class for each kind of resource. */
@DefaultAnnotation(NonNull.class)
package io.jenkins.plugins.uforge.simulator.routes;

import edu.umd.cs.findbugs.annotations.DefaultAnnotation;
import edu.umd.cs.findbugs.annotations.NonNull;
