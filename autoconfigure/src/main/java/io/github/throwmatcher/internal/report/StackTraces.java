package io.github.throwmatcher.internal.report;

import io.github.throwmatcher.internal.support.Wrappers;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Prints a stack trace within a fixed size. Each cause gets its share, so the root cause is never cut off. */
final class StackTraces {

    private static final int MOST_BYTES = 5_000;
    private static final int MOST_LINKS = 4;

    private StackTraces() {}

    static String of(Throwable exception) {
        List<Throwable> chain = Wrappers.chain(exception);
        int shown = Math.min(chain.size(), MOST_LINKS);
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < shown; i++) {
            boolean isRoot = i == shown - 1;
            if (isRoot && chain.size() > shown) {
                text.append("... ")
                        .append(Values.count(chain.size() - shown, "cause"))
                        .append(" left out\n");
            }
            Throwable link = chain.get(isRoot ? chain.size() - 1 : i);
            text.append(i == 0 ? "" : "Caused by: ")
                    .append(Clipping.to(MOST_BYTES / shown, print(link)))
                    .append('\n');
        }
        return text.toString();
    }

    /** An exception's own methods are the application's code, and may throw. */
    static @Nullable String messageOf(Throwable exception) {
        try {
            return exception.getMessage();
        } catch (Throwable unreadable) {
            return "(its getMessage() threw " + unreadable.getClass().getName() + ")";
        }
    }

    private static String print(Throwable link) {
        String message = messageOf(link);
        return link.getClass().getName()
                + (message == null ? "" : ": " + Clipping.to(300, message))
                + Arrays.stream(link.getStackTrace())
                        .limit(100)
                        .map(frame -> "\n\tat " + frame)
                        .collect(Collectors.joining());
    }
}
