package io.github.throwmatcher;

import io.github.throwmatcher.internal.run.LostExceptionsPolicy;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Lets a test's background work lose exceptions, where {@link FailOnLostExceptions} or
 * {@code throwmatcher.lost-exceptions} would object.
 *
 * <p>It is inherited, reaches {@code @Nested} classes, and may be used on another annotation. The nearest one wins.
 */
@Documented
@Inherited
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.METHOD})
@LostExceptionsPolicy(allows = true)
public @interface AllowLostExceptions {

    /**
     * The types that may be lost, with their subtypes. With none, and no {@link #message}, the test is neither checked nor
     * waited for.
     */
    Class<? extends Throwable>[] value() default {};

    /** A text that the exception's message has to contain. With no types, it allows any type that has this text. */
    String message() default "";
}
