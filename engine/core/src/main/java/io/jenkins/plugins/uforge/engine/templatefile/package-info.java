/** Template files in hammr's format: reading, checking, packing, importing and building them. */
@DefaultAnnotation(NonNull.class)
package io.jenkins.plugins.uforge.engine.templatefile;

import edu.umd.cs.findbugs.annotations.DefaultAnnotation;
import edu.umd.cs.findbugs.annotations.NonNull;
