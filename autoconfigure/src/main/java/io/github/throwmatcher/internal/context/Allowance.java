package io.github.throwmatcher.internal.context;

import io.github.throwmatcher.internal.support.Envelopes;
import io.github.throwmatcher.internal.support.Throwables;
import java.util.Collection;
import java.util.Objects;
import org.springframework.util.Assert;

/**
 * Exceptions that a test may lose: those of a type or its subtypes, whose message contains a text.
 *
 * @param text empty where any message will do
 */
public record Allowance(Class<?> type, String text) {

    public static final Allowance EVERYTHING = new Allowance(Throwable.class, "");

    /** Reads one entry of {@code throwmatcher.allow}, which is {@code Class} or {@code Class:text}. */
    static Allowance parse(String entry) {
        int colon = entry.indexOf(':');
        String name = (colon < 0 ? entry : entry.substring(0, colon)).strip();
        Class<?> type = Spelling.classNamed(name).orElse(null);
        Assert.isTrue(
                type != null,
                () ->
                        "'throwmatcher.allow' names '%s', but there is no such class; give the whole name, and put a text that has a comma in an entry of its own, as throwmatcher.allow[0]"
                                .formatted(name));
        Assert.isTrue(
                Throwable.class.isAssignableFrom(Objects.requireNonNull(type)),
                () -> "'throwmatcher.allow' names '%s', which is not an exception".formatted(name));
        return new Allowance(type, colon < 0 ? "" : entry.substring(colon + 1).strip());
    }

    /** Whether any of the allowances covers the exception, or one of the wrappers that it came in. */
    public static boolean anyCovers(Collection<Allowance> allowances, Throwable exception) {
        return !allowances.isEmpty()
                && Envelopes.downToDefect(exception).stream()
                        .anyMatch(layer -> allowances.stream().anyMatch(allowance -> allowance.covers(layer)));
    }

    private boolean covers(Throwable exception) {
        return type.isInstance(exception)
                && Objects.requireNonNullElse(Throwables.messageOf(exception), "")
                        .contains(text);
    }
}
