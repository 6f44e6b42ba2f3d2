/** A template's OS profile, which has its packages, and its install profile, which has its users and settings. */
@DefaultAnnotation(NonNull.class)
package io.jenkins.plugins.uforge.engine.resources.profile;

import edu.umd.cs.findbugs.annotations.DefaultAnnotation;
import edu.umd.cs.findbugs.annotations.NonNull;
