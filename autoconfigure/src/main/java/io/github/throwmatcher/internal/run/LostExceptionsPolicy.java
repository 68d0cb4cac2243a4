package io.github.throwmatcher.internal.run;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Marks the two public annotations that set a test's policy, so that {@link Policies} finds them without depending on them. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.ANNOTATION_TYPE)
public @interface LostExceptionsPolicy {

    /** Whether the marked annotation allows lost exceptions, or fails on them. */
    boolean allows();
}
