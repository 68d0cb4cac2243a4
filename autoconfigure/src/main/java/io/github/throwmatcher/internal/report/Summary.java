package io.github.throwmatcher.internal.report;

import io.github.throwmatcher.internal.capture.BlindSpot;
import io.github.throwmatcher.internal.capture.raised.Raised;
import io.github.throwmatcher.internal.support.Wrappers;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The lost exceptions of a whole run, grouped. Its size is bounded, however many there are and however they differ. */
public final class Summary {

    private static final int MOST_GROUPS = 25;
    private static final int MOST_TESTS = 5;
    private static final int MOST_CHARACTERS = 200;

    private final Map<Key, Group> groups = new LinkedHashMap<>();
    private final Map<String, Group> unwatched = new LinkedHashMap<>();
    private final Group others = new Group(null);
    private long total;

    private record Key(String exception, String source) {}

    /**
     * Once there are many groups, a message no longer makes a new one, and in the end nothing does.
     *
     * @param frame finds the application's first frame in the exception
     */
    public void add(Raised raised, String test, Function<Throwable, @Nullable StackTraceElement> frame) {
        Throwable exception = Wrappers.core(raised.exception());
        String source = Values.source(raised);
        Key exact = new Key(firstLine(Values.exception(exception)), source);
        Key rough = new Key(exception.getClass().getName() + ", with other messages", source);
        synchronized (this) {
            total++;
            Key key = groups.containsKey(exact) || groups.size() < MOST_GROUPS ? exact : rough;
            boolean hasRoom = groups.containsKey(key) || groups.size() < 2 * MOST_GROUPS;
            (hasRoom ? groups.computeIfAbsent(key, first -> new Group(frame.apply(exception))) : others).add(test);
        }
    }

    public synchronized void addUnwatched(BlindSpot blindSpot, String test) {
        if (unwatched.size() < MOST_TESTS || unwatched.containsKey(blindSpot.reason())) {
            unwatched
                    .computeIfAbsent(blindSpot.reason(), first -> new Group(null))
                    .add(test);
        }
    }

    /** Empty if there is nothing to say. */
    @Override
    public synchronized String toString() {
        StringBuilder text = new StringBuilder();
        if (total > 0) {
            text.append("ThrowMatcher: background work lost ")
                    .append(Values.count(total, "exception"))
                    .append('\n');
        }
        groups.forEach((key, group) -> group.print(text, key.exception(), key.source()));
        if (others.count > 0) {
            others.print(text, "of other kinds", null);
        }
        if (!unwatched.isEmpty()) {
            text.append("ThrowMatcher: some background work could not be followed\n");
        }
        unwatched.forEach((reason, group) -> group.print(text, reason, null));
        return text.toString();
    }

    private static String firstLine(String text) {
        String line = text.lines().findFirst().orElse("");
        return line.length() < text.length() || line.length() > MOST_CHARACTERS
                ? line.substring(0, Math.min(line.length(), MOST_CHARACTERS)) + "..."
                : line;
    }

    private static final class Group {

        private final @Nullable StackTraceElement frame;
        private final Set<String> tests = new LinkedHashSet<>();
        private boolean moreTests;
        private long count;

        Group(@Nullable StackTraceElement frame) {
            this.frame = frame;
        }

        void add(String test) {
            count++;
            if (tests.size() < MOST_TESTS) {
                tests.add(test);
            }
            moreTests |= !tests.contains(test);
        }

        void print(StringBuilder text, String what, @Nullable String source) {
            text.append("\n  %d x %s\n".formatted(count, what));
            if (source != null) {
                text.append("      from  : %s\n".formatted(source));
            }
            if (frame != null) {
                text.append("      at    : %s\n".formatted(frame));
            }
            text.append("      tests : %s%s\n".formatted(String.join(", ", tests), moreTests ? ", and others" : ""));
        }
    }
}
