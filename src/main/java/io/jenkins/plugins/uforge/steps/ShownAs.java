package io.jenkins.plugins.uforge.steps;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** The type that the step reference shows for a setter that takes {@code Object}. Without this it shows String. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
@interface ShownAs {
    Class<?> value();
}
