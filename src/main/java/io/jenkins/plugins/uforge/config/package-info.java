/** The servers that administrators configure, and how a step's connection is chosen among them. */
@DefaultAnnotation(NonNull.class)
package io.jenkins.plugins.uforge.config;

import edu.umd.cs.findbugs.annotations.DefaultAnnotation;
import edu.umd.cs.findbugs.annotations.NonNull;
