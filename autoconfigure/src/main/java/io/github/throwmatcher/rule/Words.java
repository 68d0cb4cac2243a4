package io.github.throwmatcher.rule;

import io.github.throwmatcher.internal.support.Texts;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ObjectUtils;

/** Puts values into a rule's sentences. Nothing here throws, whatever the value's own methods do. */
final class Words {

    private Words() {}

    static String type(Class<?> type) {
        return type.isAnonymousClass() ? type.getName() : type.getSimpleName();
    }

    static String value(@Nullable Object value) {
        try {
            if (value instanceof CharSequence) {
                return '"' + Texts.clip(value.toString()) + '"';
            }
            if (value instanceof Pattern) {
                return '/' + Texts.clip(value.toString()) + '/';
            }
            if (value instanceof Throwable exception) {
                return type(exception.getClass())
                        + (exception.getMessage() == null ? "" : ": " + value(exception.getMessage()));
            }
            return Texts.clip(ObjectUtils.nullSafeToString(value));
        } catch (Throwable unprintable) {
            return "(an unprintable " + typeOf(value) + ")";
        }
    }

    /** Both values, with their types where they would look alike. */
    static String contrast(@Nullable Object actual, @Nullable Object expected) {
        String left = value(actual);
        String right = value(expected);
        // A status prints as "409 CONFLICT", which looks equal to 409.
        if (left.equals(right) || (!typeOf(actual).equals(typeOf(expected)) && left.startsWith(right + " "))) {
            return left + " (" + typeOf(actual) + "), not " + right + " (" + typeOf(expected) + ")";
        }
        return left + ", not " + right;
    }

    private static String typeOf(@Nullable Object value) {
        return value == null ? "null" : value.getClass().getName();
    }
}
