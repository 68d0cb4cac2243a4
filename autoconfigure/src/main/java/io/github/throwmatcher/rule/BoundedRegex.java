package io.github.throwmatcher.rule;

import io.github.throwmatcher.internal.support.Deadline;
import io.github.throwmatcher.internal.support.RunawayPatternException;
import java.time.Duration;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Runs a pattern so that a runaway ends in an error that quotes it, on the caller's own thread. */
final class BoundedRegex {

    private static final Duration LIMIT = Duration.ofSeconds(5);

    private static final int READS_PER_CLOCK_CHECK = 4096;

    private BoundedRegex() {}

    static boolean finds(Pattern pattern, String text, boolean atLeastOneCharacter) {
        return finds(pattern, text, atLeastOneCharacter, LIMIT);
    }

    static boolean finds(Pattern pattern, String text, boolean atLeastOneCharacter, Duration limit) {
        try {
            Matcher matcher = pattern.matcher(timed(text, pattern, limit));
            while (matcher.find()) {
                if (!atLeastOneCharacter || matcher.end() > matcher.start()) {
                    return true;
                }
            }
            return false;
        } catch (StackOverflowError overflow) {
            throw runaway(pattern, "overflowed the stack", text);
        }
    }

    private static RunawayPatternException runaway(Pattern pattern, String how, String text) {
        return new RunawayPatternException(
                "the pattern " + Words.value(pattern) + " " + how + " on a text of " + text.length() + " characters");
    }

    /** The JDK's matcher cannot be interrupted, but it has to ask for each character. */
    private static CharSequence timed(String text, Pattern pattern, Duration limit) {
        Deadline deadline = Deadline.after(limit);
        return new CharSequence() {
            private int reads;

            @Override
            public char charAt(int index) {
                if (++reads % READS_PER_CLOCK_CHECK == 0 && deadline.nanosLeft() < 0) {
                    throw runaway(pattern, "ran for " + limit.toSeconds() + " seconds", text);
                }
                return text.charAt(index);
            }

            @Override
            public int length() {
                return text.length();
            }

            @Override
            public CharSequence subSequence(int from, int to) {
                return text.subSequence(from, to);
            }

            @Override
            public String toString() {
                return text;
            }
        };
    }
}
