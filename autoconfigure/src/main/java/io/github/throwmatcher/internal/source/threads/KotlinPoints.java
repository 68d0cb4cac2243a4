package io.github.throwmatcher.internal.source.threads;

import io.github.throwmatcher.internal.bytecode.Table;

/** Where a coroutine starts, goes on and ends, whichever dispatcher it has. */
public final class KotlinPoints {

    private static final String COROUTINES = "kotlinx.coroutines.";

    private KotlinPoints() {}

    public static void list(Table table) {
        table.in(COROUTINES, "AbstractCoroutine")
                .on("start/3", Launches::started)
                .after("onCompletionInternal", Launches::completed);
        table.in(COROUTINES, "LazyStandaloneCoroutine LazyDeferredCoroutine").on("onStart", Launches::startedLate);
        table.in("kotlin.coroutines.jvm.internal.", "BaseContinuationImpl").around("resumeWith", Launches::resume);
        table.in(COROUTINES, "StandaloneCoroutine").on("handleJobException", Launches::failed);
        table.in(COROUTINES, "DeferredCoroutine").on("await getCompleted", Launches::awaited);
        table.in(COROUTINES, "AwaitKt").on("awaitAll", Launches::allAwaited);
        table.in(COROUTINES, "DelayKt").on("delay", Launches::delay);
    }
}
