/** The freestyle build steps. Each holds the Pipeline step of the same name, and so shares its fields, form and help. */
@DefaultAnnotation(NonNull.class)
package io.jenkins.plugins.uforge.builders;

import edu.umd.cs.findbugs.annotations.DefaultAnnotation;
import edu.umd.cs.findbugs.annotations.NonNull;
