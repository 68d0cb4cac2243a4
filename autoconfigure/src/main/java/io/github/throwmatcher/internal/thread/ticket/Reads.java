package io.github.throwmatcher.internal.thread.ticket;

import io.github.throwmatcher.internal.capture.TrackedWork;
import io.github.throwmatcher.internal.support.WeakIdentityMap;
import io.github.throwmatcher.internal.support.Wrappers;

/** Which exceptions someone has taken out of a failed future. It is kept only while threads are followed. */
public final class Reads {

    private static final WeakIdentityMap<Throwable, Boolean> READ = new WeakIdentityMap<>();

    private Reads() {}

    public static void note(Throwable exception) {
        READ.computeIfAbsent(Wrappers.core(exception), () -> true);
    }

    public static boolean wasRead(Throwable exception) {
        return READ.get(Wrappers.core(exception)) != null;
    }

    /** An earlier read of the same exception says nothing about this future. */
    public static void failInFuture(TrackedWork work, Throwable exception) {
        READ.remove(Wrappers.core(exception));
        work.failInFuture(exception, () -> wasRead(exception));
    }
}
