/** What the server offers: systems with their packages, formats and platforms. */
@DefaultAnnotation(NonNull.class)
package io.jenkins.plugins.uforge.engine.resources.catalogue;

import edu.umd.cs.findbugs.annotations.DefaultAnnotation;
import edu.umd.cs.findbugs.annotations.NonNull;
