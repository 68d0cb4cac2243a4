package io.github.throwmatcher.internal.background.thread;

import io.github.throwmatcher.internal.background.thread.weave.Table;

/** Where Spring keeps a task's exception from the JDK. */
final class SpringPoints {

    private SpringPoints() {}

    static void list(Table table) {
        table.in("org.springframework.scheduling.support.", "DelegatingErrorHandlingRunnable")
                .on("<init>", Timers::withErrorHandler);
    }
}
