package io.github.throwmatcher.internal.verdict;

import io.github.throwmatcher.internal.context.ContextHooks;
import io.github.throwmatcher.internal.context.Follow;
import io.github.throwmatcher.internal.context.Settings;
import io.github.throwmatcher.internal.verdict.expected.Terms;
import io.github.throwmatcher.rule.Origin;

/** How far one assertion looks beyond Spring's own background work: what its matcher, its context or its test asks for. */
record Reach(boolean threads, boolean logs) {

    /** @param context the matcher's own or else the running test's, since a created matcher must not see less than its test */
    static Reach of(Terms terms, Settings ofMatcher, ContextHooks context) {
        Settings settings = context.equals(ContextHooks.NONE) ? ofMatcher : context.settings();
        return new Reach(
                terms.allows(Origin.BACKGROUND) && (terms.anyThread() || settings.follows(Follow.THREADS)),
                terms.logged() || ofMatcher.follows(Follow.LOGS) || settings.follows(Follow.LOGS));
    }
}
