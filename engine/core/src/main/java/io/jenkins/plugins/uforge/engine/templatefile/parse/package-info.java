/** Reads YAML and JSON as values that know their lines. */
@DefaultAnnotation(NonNull.class)
package io.jenkins.plugins.uforge.engine.templatefile.parse;

import edu.umd.cs.findbugs.annotations.DefaultAnnotation;
import edu.umd.cs.findbugs.annotations.NonNull;
