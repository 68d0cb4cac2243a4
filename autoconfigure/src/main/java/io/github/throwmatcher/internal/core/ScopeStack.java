package io.github.throwmatcher.internal.core;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The {@link Scope}s that one thread is in. Only that thread changes the stack; any other just marks a scope as closed. */
final class ScopeStack {

    private final Thread thread = Thread.currentThread();
    private Scope top = Scope.OUTERMOST;

    Scope innermost() {
        return top.orOuterIfClosed();
    }

    Scope push(@Nullable Capture capture, @Nullable WorkState work, @Nullable Object subject, boolean isClaimed) {
        top = new Scope(this, innermost(), capture, work, subject, isClaimed);
        return top;
    }

    /** Scopes that were entered inside this one and never closed go with it, so that the thread is always given back. */
    void pop(Scope leaving) {
        if (!thread.equals(Thread.currentThread())) {
            return;
        }
        for (Scope scope = innermost(); scope != null; scope = scope.outer()) {
            if (scope.equals(leaving)) {
                top = Objects.requireNonNull(scope.outer());
                return;
            }
        }
    }
}
