package io.github.throwmatcher.internal.core;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Says which capture a thread works for. Each thread has a stack of {@link Scope}s, and the innermost open one decides.
 * The stack is not inherited: a pooled thread would go on working for the test that happened to create it.
 */
public final class CurrentCapture {

    private static final List<Runnable> FOR_NEW_THREADS = new CopyOnWriteArrayList<>();
    private static final ThreadLocal<@Nullable ScopeStack> STACKS = new ThreadLocal<>();

    private CurrentCapture() {}

    /** Returns null if the thread works for no open capture. */
    public static @Nullable Capture get() {
        Capture capture = innermost().capture();
        return capture == null ? null : capture.ifOpen();
    }

    /** Whether no hook has said anything of this thread: not even that it works for nobody, or for a call that is over. */
    public static boolean isUnclaimed() {
        return !innermost().isClaimed();
    }

    /** Until the scope is closed, the thread works for this capture or, with null, for none. */
    public static Scope enter(@Nullable Capture capture) {
        return enter(capture, null, null);
    }

    /** As {@link #enter(Capture)}. The subject is what the thread is busy with, for hooks that are not handed that. */
    public static Scope enter(@Nullable Capture capture, Object subject) {
        return enter(capture, null, subject);
    }

    /** The action runs once on each thread, when that first looks for its capture, and may enter a scope for good. */
    public static void onNewThreads(Runnable action) {
        FOR_NEW_THREADS.add(action);
    }

    static Scope enter(@Nullable Capture capture, @Nullable WorkState work, @Nullable Object subject) {
        return stack().push(capture, work, subject, true);
    }

    static Scope innermost() {
        return stack().innermost();
    }

    /** Enters a scope that adds a subject, and leaves all else as it is. */
    static Scope about(Object subject) {
        Scope around = innermost();
        return stack().push(around.capture(), around.work(), subject, around.isClaimed());
    }

    private static ScopeStack stack() {
        ScopeStack stack = STACKS.get();
        if (stack == null) {
            stack = new ScopeStack();
            STACKS.set(stack);
            for (Runnable action : FOR_NEW_THREADS) {
                action.run();
            }
        }
        return stack;
    }
}
