package io.github.throwmatcher.internal.assertion;

import io.github.throwmatcher.internal.capture.Capture;
import io.github.throwmatcher.internal.context.ContextHooks;
import io.github.throwmatcher.internal.context.settings.Follow;
import io.github.throwmatcher.internal.context.settings.Settings;
import io.github.throwmatcher.internal.expectation.Terms;
import io.github.throwmatcher.internal.thread.Threads;

/** How far one assertion looks beyond Spring's own background work: what its matcher, its context or its test asks for. */
record Reach(boolean threads, boolean logs) {

    /**
     * @param ofMatcher the hooks of the matcher's own context
     * @param context those, or else the running test's: a matcher with no context must not see less than the test around it
     */
    static Reach of(Terms terms, Settings settings, ContextHooks ofMatcher, ContextHooks context, Capture capture) {
        boolean isCreated = ofMatcher.equals(ContextHooks.NONE);
        Settings ofTest = isCreated && !context.equals(ContextHooks.NONE) ? context.settings() : settings;
        return new Reach(
                terms.anyThread()
                        || settings.follows(Follow.THREADS)
                        || ofTest.follows(Follow.THREADS)
                        || (isCreated && capture.parent() != null && Threads.areFollowedBy(capture.parent())),
                terms.logged() || settings.follows(Follow.LOGS) || ofTest.follows(Follow.LOGS));
    }
}
