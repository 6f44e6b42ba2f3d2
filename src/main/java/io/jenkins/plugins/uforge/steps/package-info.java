/**
 * The Pipeline steps and their forms. They only bind parameters: the engine checks and interprets them.
 *
 * <p>A parameter that may be written as a number, a flag, a list or a map is bound as {@code Object}, since Declarative
 * refuses a literal of any other type than the declared one. {@code ShownAs} names its type for the step reference.
 */
@DefaultAnnotation(NonNull.class)
package io.jenkins.plugins.uforge.steps;

import edu.umd.cs.findbugs.annotations.DefaultAnnotation;
import edu.umd.cs.findbugs.annotations.NonNull;
