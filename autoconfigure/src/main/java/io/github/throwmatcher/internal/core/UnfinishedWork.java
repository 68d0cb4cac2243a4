package io.github.throwmatcher.internal.core;

import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A piece of work that has not ended, as a report shows it.
 *
 * @param lastThread the one that is running it, or did so last; null if it never started
 * @param servesOthers whether it has started {@link LateWork}, as a worker does that every test shares
 */
public record UnfinishedWork(Object name, @Nullable String lastThread, boolean running, boolean servesOthers) {

    /** A name that may know why its work has not ended. */
    public interface Explained {

        @Nullable
        String likelyCause();
    }

    /** The name of a wait for something outside the JVM's sight, with what is likely to hold that up. */
    public record Waiting(Supplier<String> what, String likelyCause) implements Explained {
        @Override
        public String toString() {
            return what.get();
        }
    }

    /** A request that no thread is running is waiting for other work to give it a result. */
    public boolean isRequestWithoutResult() {
        return name instanceof ServedRequest && !running;
    }

    /** A name that knows which class {@code throwmatcher.unfollow} has to name in order to leave its work out. */
    public interface OfClass {
        @Nullable
        Class<?> handedOverBy();
    }

    /** The class to leave out, if there is one. */
    public Stream<Class<?>> classToLeaveOut() {
        return Stream.ofNullable(name instanceof OfClass known ? known.handedOverBy() : null);
    }

    public boolean started() {
        return lastThread != null;
    }

    /** The thread that is running it, if any is. */
    public @Nullable String thread() {
        return running ? lastThread : null;
    }

    /** A thread leaves its work first and ends it next, so work that another thread has left may be about to end. */
    public boolean mayEndAtAnyMoment() {
        return running || hasBegunOnAnotherThread();
    }

    boolean hasBegunOnAnotherThread() {
        return started() && !Raised.nameOf(Thread.currentThread()).equals(lastThread);
    }
}
