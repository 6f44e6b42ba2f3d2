/** Requests and replies: routing, authentication, and how a reply is worded. */
@DefaultAnnotation(NonNull.class)
package io.jenkins.plugins.uforge.simulator.http;

import edu.umd.cs.findbugs.annotations.DefaultAnnotation;
import edu.umd.cs.findbugs.annotations.NonNull;
