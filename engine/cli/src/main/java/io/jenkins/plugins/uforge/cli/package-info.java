/** The command line. A command binds its options to an operation of the engine, which makes every decision. */
@DefaultAnnotation(NonNull.class)
package io.jenkins.plugins.uforge.cli;

import edu.umd.cs.findbugs.annotations.DefaultAnnotation;
import edu.umd.cs.findbugs.annotations.NonNull;
