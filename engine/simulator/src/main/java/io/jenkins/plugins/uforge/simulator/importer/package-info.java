/** Making a template from a file in hammr's format. */
@DefaultAnnotation(NonNull.class)
package io.jenkins.plugins.uforge.simulator.importer;

import edu.umd.cs.findbugs.annotations.DefaultAnnotation;
import edu.umd.cs.findbugs.annotations.NonNull;
