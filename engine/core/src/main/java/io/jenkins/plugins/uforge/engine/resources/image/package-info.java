/** Images, the options that they are generated with, and the links to their files. */
@DefaultAnnotation(NonNull.class)
package io.jenkins.plugins.uforge.engine.resources.image;

import edu.umd.cs.findbugs.annotations.DefaultAnnotation;
import edu.umd.cs.findbugs.annotations.NonNull;
