/** HTTP, signing, XML and errors: all that is needed to talk to a server, and nothing about what to say. */
@DefaultAnnotation(NonNull.class)
package io.jenkins.plugins.uforge.engine.client;

import edu.umd.cs.findbugs.annotations.DefaultAnnotation;
import edu.umd.cs.findbugs.annotations.NonNull;
