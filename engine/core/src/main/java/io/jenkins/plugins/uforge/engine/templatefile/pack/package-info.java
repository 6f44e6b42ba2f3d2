/** Reads a template file where its sources are, and packs both for import. */
@DefaultAnnotation(NonNull.class)
package io.jenkins.plugins.uforge.engine.templatefile.pack;

import edu.umd.cs.findbugs.annotations.DefaultAnnotation;
import edu.umd.cs.findbugs.annotations.NonNull;
