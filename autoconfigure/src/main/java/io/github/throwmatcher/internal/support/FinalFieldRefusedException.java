package io.github.throwmatcher.internal.support;

import java.lang.reflect.Field;

/** The JVM would not let a hook write a final field. Java 26 warns of such writes, and later releases refuse them. */
public final class FinalFieldRefusedException extends IllegalStateException {

    public static final String FIX = "start the tests' JVM with --enable-final-field-mutation=ALL-UNNAMED";

    public FinalFieldRefusedException(Field field, IllegalAccessException refusal) {
        super("the JVM refuses a write to " + field + "; " + FIX, refusal);
    }
}
