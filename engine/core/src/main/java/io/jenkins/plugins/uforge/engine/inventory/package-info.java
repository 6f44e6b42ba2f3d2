/** What is in an image: as a bill of materials, and compared with another image. */
@DefaultAnnotation(NonNull.class)
package io.jenkins.plugins.uforge.engine.inventory;

import edu.umd.cs.findbugs.annotations.DefaultAnnotation;
import edu.umd.cs.findbugs.annotations.NonNull;
