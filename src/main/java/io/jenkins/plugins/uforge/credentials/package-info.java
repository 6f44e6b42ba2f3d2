/** The UForge API key as a kind of credentials, and the look-ups that builds and forms make. */
@DefaultAnnotation(NonNull.class)
package io.jenkins.plugins.uforge.credentials;

import edu.umd.cs.findbugs.annotations.DefaultAnnotation;
import edu.umd.cs.findbugs.annotations.NonNull;
