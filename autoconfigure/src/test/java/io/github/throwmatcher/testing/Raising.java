package io.github.throwmatcher.testing;

import io.github.throwmatcher.internal.core.Fate;
import io.github.throwmatcher.internal.core.Raised;
import io.github.throwmatcher.internal.core.TrackedWork;
import io.github.throwmatcher.rule.Origin;

/** Exceptions as hooks would raise them, for tests of the core that need no library. */
public final class Raising {

    private Raising() {}

    public static Raised raised(Throwable exception, Fate fate) {
        return Raised.inBackground(exception, "a task", fate);
    }

    public static Raised inFuture(Throwable exception, boolean wasRead) {
        return new Raised(exception, Origin.BACKGROUND, "a task", null, Fate.IN_FUTURE, () -> wasRead, new Object());
    }

    /** In a piece of work of its own, of whoever the thread works for. */
    public static void raise(Throwable exception, Fate fate) {
        TrackedWork.unawaited("a task").raise(exception, fate);
    }

    public static void raise(String message, Fate fate) {
        raise(new Boom(message), fate);
    }

    public static void failFuture(Throwable exception, boolean wasRead) {
        TrackedWork.unawaited("a future").failInFuture(exception, () -> wasRead);
    }
}
