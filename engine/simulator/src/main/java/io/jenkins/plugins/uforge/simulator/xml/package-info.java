/** Reading and writing the bodies of requests and replies. */
@DefaultAnnotation(NonNull.class)
package io.jenkins.plugins.uforge.simulator.xml;

import edu.umd.cs.findbugs.annotations.DefaultAnnotation;
import edu.umd.cs.findbugs.annotations.NonNull;
