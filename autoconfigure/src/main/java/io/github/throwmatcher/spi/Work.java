package io.github.throwmatcher.spi;

import io.github.throwmatcher.internal.core.TrackedWork;
import io.github.throwmatcher.internal.core.UsersWork;
import org.springframework.lang.CheckReturnValue;
import org.springframework.util.Assert;

/**
 * Lets ThrowMatcher follow work on a source that it does not know: an in-house bus, an actor system, a job library. Use
 * it in test configuration, at the place where the source is handed a task:
 *
 * <pre>{@code
 * bus.decorateTasks(task -> Work.start("bus task").wrap(task));
 * }</pre>
 *
 * <p>The assertion or the watched test that started the work is its <em>owner</em>. The owner waits for the work, and
 * sees its exceptions as those of any background task. Work that never ends is a timeout that names it.
 *
 * <p>Every method is safe on any thread and at any time, also after the owner has ended. From then on, a {@code Work}
 * that the application keeps holds nothing of the test in memory.
 */
public final class Work {

    private static final Work NOBODYS = new Work(TrackedWork.NONE);

    private final TrackedWork tracked;

    /** The time in which a thread runs a piece of work. */
    public interface Scope extends AutoCloseable {

        /** Gives the thread back to whatever it worked for before. A second call does nothing. */
        @Override
        void close();
    }

    private Work(TrackedWork tracked) {
        this.tracked = tracked;
    }

    /**
     * Starts work of the assertion or the watched test that this thread works for, which waits for it from now on. Where
     * there is none, it returns a {@code Work} that does nothing.
     *
     * @param name what a report calls the work
     */
    public static Work start(String name) {
        Assert.notNull(name, "'name' must not be null");
        return of(TrackedWork.start(new UsersWork(name)));
    }

    /** Returns false for a {@code Work} that does nothing, since it was started where nobody was watching. */
    public boolean isFollowed() {
        return !NOBODYS.equals(this);
    }

    /** Starts more work for the same owner, from any thread. Fork before this work ends, or the owner may be gone. */
    public Work fork(String name) {
        Assert.notNull(name, "'name' must not be null");
        return of(tracked.fork(new UsersWork(name)));
    }

    /**
     * Until the scope is closed, what this thread starts has the same owner as this work, or none if this has none.
     * Scopes nest. Closing one does not end the work.
     */
    @CheckReturnValue
    public Scope enter() {
        return tracked.enter()::close;
    }

    /**
     * Records a background exception, with the work's name as its source. It is published at {@link #end()}, so that the
     * source's own error handling has run by then, or at once after that.
     */
    public void fail(Throwable exception) {
        Assert.notNull(exception, "'exception' must not be null");
        tracked.failHereOnly(exception);
    }

    /** Ends the work. A second call does nothing. */
    public void end() {
        tracked.end();
    }

    /** Returns a task that enters this work, runs the given one, fails with and rethrows what that throws, and ends. */
    @CheckReturnValue
    public Runnable wrap(Runnable task) {
        Assert.notNull(task, "'task' must not be null");
        return new Runnable() {
            @Override
            public void run() {
                tracked.runAndEnd(task);
            }

            /** Sources quote their tasks in logs. */
            @Override
            public String toString() {
                return task.toString();
            }
        };
    }

    private static Work of(TrackedWork tracked) {
        return TrackedWork.NONE.equals(tracked) ? NOBODYS : new Work(tracked);
    }
}
