/** The accounts that the server keeps for clouds, the publications of images to them, and the machines that run there. */
@DefaultAnnotation(NonNull.class)
package io.jenkins.plugins.uforge.engine.resources.cloud;

import edu.umd.cs.findbugs.annotations.DefaultAnnotation;
import edu.umd.cs.findbugs.annotations.NonNull;
