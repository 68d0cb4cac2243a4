package io.github.throwmatcher.internal.thread.jdk;

import io.github.throwmatcher.internal.thread.weave.Table;

/** Where Spring keeps a task's exception from the JDK. */
public final class SpringPoints {

    private SpringPoints() {}

    public static void list(Table table) {
        table.in("org.springframework.scheduling.support.", "DelegatingErrorHandlingRunnable")
                .on("<init>", Timers::withErrorHandler);
    }
}
