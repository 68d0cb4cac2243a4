package io.github.throwmatcher.internal.verdict;

import io.github.throwmatcher.internal.context.Follow;
import io.github.throwmatcher.internal.context.Settings;
import io.github.throwmatcher.internal.verdict.expected.Terms;
import io.github.throwmatcher.rule.Origin;

/** Whether one assertion follows threads and hears the log, as its matcher, its context or its test asks. */
record Reach(boolean threads, boolean logs) {

    /**
     * Combines what the matcher asks for with the settings.
     *
     * @param ofContext those of the matcher's own context or else of the running test's, since a created matcher must not see less than its test
     */
    static Reach of(Terms terms, Settings ofMatcher, Settings ofContext) {
        return new Reach(
                terms.allows(Origin.BACKGROUND) && (terms.anyThread() || ofContext.follows(Follow.THREADS)),
                terms.logged() || ofMatcher.follows(Follow.LOGS) || ofContext.follows(Follow.LOGS));
    }
}
