package io.github.throwmatcher.internal.report;

import io.github.throwmatcher.internal.support.MaskedMessages;
import io.github.throwmatcher.internal.support.Texts;
import io.github.throwmatcher.internal.support.Throwables;
import io.github.throwmatcher.internal.support.Wrappers;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Prints a stack trace within a fixed size. Each cause gets its share, so the root cause is never cut off. */
final class StackTraces {

    private static final int MOST_BYTES = 5_000;
    private static final int MOST_LINKS = 4;

    private StackTraces() {}

    static String of(Throwable exception) {
        List<Throwable> chain = Wrappers.chain(exception);
        List<Throwable> shown = shownOf(chain);
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < shown.size(); i++) {
            if (i == shown.size() - 1 && chain.size() > shown.size()) {
                text.append("... %s left out\n".formatted(Texts.count(chain.size() - shown.size(), "cause")));
            }
            text.append(i == 0 ? "" : "Caused by: ")
                    .append(Clipping.to(MOST_BYTES / shown.size(), print(shown.get(i))))
                    .append('\n');
        }
        return text.toString();
    }

    /** The first few links of a chain, and its root. */
    static List<Throwable> shownOf(List<Throwable> chain) {
        return chain.size() <= MOST_LINKS
                ? chain
                : Stream.concat(chain.stream().limit(MOST_LINKS - 1), Stream.of(chain.get(chain.size() - 1)))
                        .toList();
    }

    private static String print(Throwable link) {
        String message = MaskedMessages.shownFor(link);
        return link.getClass().getName()
                + (message == null ? "" : ": " + Clipping.to(300, message))
                + Throwables.framesOf(link)
                        .limit(100)
                        .map(frame -> "\n\tat " + frame)
                        .collect(Collectors.joining());
    }
}
