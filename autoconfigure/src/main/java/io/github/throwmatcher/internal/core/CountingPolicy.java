package io.github.throwmatcher.internal.core;

import io.github.throwmatcher.rule.Origin;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The one table that says whether an exception may match, fails "nothing thrown", or is lost if no assertion asks. */
public final class CountingPolicy {

    private enum Counts {
        YES,
        /** It counts only where {@code from(..)} names the background. */
        ON_REQUEST,
        NO
    }

    private record Row(Counts mayMatch, Counts failsNothingThrown, boolean isLost) {}

    private CountingPolicy() {}

    private static Row rowOf(Fate fate) {
        return switch (fate) {
            case UNCAUGHT, UNREAD -> new Row(Counts.YES, Counts.YES, true);
            // The application may have recovered. A last attempt and an unread future are raised again, as such.
            case IN_FUTURE, IN_ATTEMPT -> new Row(Counts.ON_REQUEST, Counts.ON_REQUEST, false);
            // A request's own exception is never lost, since the test had the response.
            case BEHIND_STATUS -> new Row(Counts.YES, Counts.YES, false);
            case HANDLED -> new Row(Counts.YES, Counts.ON_REQUEST, false);
            // Only an assertion or a test that has asked for the log gets to look these two up.
            case LOGGED -> new Row(Counts.YES, Counts.YES, true);
            case WARNED -> new Row(Counts.YES, Counts.NO, false);
        };
    }

    /** The origins are those that {@code from(..)} names, or null without it. */
    public static boolean mayMatch(Raised raised, @Nullable Set<Origin> origins) {
        return counts(rowOf(raised.fate()).mayMatch(), raised, origins);
    }

    public static boolean failsNothingThrown(Raised raised, @Nullable Set<Origin> origins) {
        return counts(rowOf(raised.fate()).failsNothingThrown(), raised, origins);
    }

    public static boolean isLost(Raised raised) {
        return raised.origin() == Origin.BACKGROUND && rowOf(raised.fate()).isLost();
    }

    /** Whether the application may have recovered from it, so that it matches only on request. */
    public static boolean isRecoverable(Raised raised) {
        return rowOf(raised.fate()).mayMatch() == Counts.ON_REQUEST;
    }

    private static boolean counts(Counts counts, Raised raised, @Nullable Set<Origin> origins) {
        return origins == null ? counts == Counts.YES : counts != Counts.NO && origins.contains(raised.origin());
    }
}
