package io.github.throwmatcher.internal.support;

import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The exceptions whose message the application's log has kept back, by masking it or by not writing the event. The
 * summary goes to the same console and into the build's artifacts, so it keeps them back too.
 */
public final class MaskedMessages {
    private static final String INSTEAD = "(not shown, since the application's log does not show it)";

    /** What an encoder may change without hiding anything: punctuation, white space, and the escapes of JSON. */
    private static final Pattern FORMATTING = Pattern.compile("\\\\[nrt]|[^\\p{L}\\p{N}]");

    private static final WeakIdentityMap<Throwable, Boolean> MASKED = new WeakIdentityMap<>();

    private MaskedMessages() {}

    /** Notes each message of the exception and its causes that is missing from any of the log's outputs, or that has none. */
    public static void compare(Throwable exception, List<String> outputs) {
        List<String> written = outputs.stream().map(MaskedMessages::bare).toList();
        for (Throwable link : Wrappers.chain(exception)) {
            String message = bare(textOf(link));
            if (!message.isEmpty()
                    && (written.isEmpty() || !written.stream().allMatch(text -> text.contains(message)))) {
                MASKED.put(link, true);
            }
        }
    }

    /** Whether the exception's message is masked, or quotes a cause's that is, as a wrapper's does. */
    public static boolean includeThatOf(Throwable exception) {
        return Wrappers.chain(exception).stream()
                .anyMatch(link -> MASKED.get(link) != null && textOf(exception).contains(textOf(link)));
    }

    /** The exception's message, or the reason why that is not shown. */
    public static @Nullable String shownFor(Throwable exception) {
        return includeThatOf(exception) ? INSTEAD : Throwables.messageOf(exception);
    }

    private static String textOf(Throwable exception) {
        return Objects.requireNonNullElse(Throwables.messageOf(exception), "");
    }

    private static String bare(String text) {
        return FORMATTING.matcher(text).replaceAll("");
    }
}
