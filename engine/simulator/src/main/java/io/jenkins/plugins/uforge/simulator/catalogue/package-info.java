/** What the server offers: systems, packages, formats and clouds. */
@DefaultAnnotation(NonNull.class)
package io.jenkins.plugins.uforge.simulator.catalogue;

import edu.umd.cs.findbugs.annotations.DefaultAnnotation;
import edu.umd.cs.findbugs.annotations.NonNull;
