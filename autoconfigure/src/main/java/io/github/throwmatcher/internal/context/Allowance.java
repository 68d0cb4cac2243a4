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

    private static final String NO_SUCH_CLASS = "but there is no such class; give the whole name, "
            + "and put a text that has a comma in an entry of its own, as throwmatcher.allow[0]";

    /** Reads one entry of {@code throwmatcher.allow}, which is {@code Class} or {@code Class:text}. */
    static Allowance parse(String entry) {
        String[] nameAndText = entry.split(":", 2);
        String name = nameAndText[0].strip();
        String names = "'throwmatcher.allow' names '" + name + "', ";
        Class<?> type =
                Spelling.classNamed(name).orElseThrow(() -> new IllegalArgumentException(names + NO_SUCH_CLASS));
        Assert.isTrue(Throwable.class.isAssignableFrom(type), names + "which is not an exception");
        return new Allowance(type, nameAndText.length == 1 ? "" : nameAndText[1].strip());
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
