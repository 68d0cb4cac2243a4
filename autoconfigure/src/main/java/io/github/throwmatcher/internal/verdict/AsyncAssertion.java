package io.github.throwmatcher.internal.verdict;

import io.github.throwmatcher.internal.core.Capture;
import io.github.throwmatcher.internal.core.Relay;
import io.github.throwmatcher.internal.core.TrackedWork;
import io.github.throwmatcher.internal.support.Action;
import io.github.throwmatcher.internal.support.OwnThreads;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Drives an assertion by events instead of a waiting thread. Rules and callbacks are the user's code, so they run on
 * threads of our own and never hold up one of the application's.
 */
public final class AsyncAssertion<T extends Throwable> {

    private static final String NAME = "catchAndMatchAsync";

    private final AtomicBoolean running = new AtomicBoolean(true);
    private final CompletableFuture<T> future = new CompletableFuture<>();
    private final StackTraceElement[] callSite = new Throwable().getStackTrace();
    private final Assertion assertion;
    private final @Nullable Consumer<@Nullable Throwable> callback;

    /** The verdict, as work of the watched test around the assertion. */
    private final TrackedWork ofTest;

    private @Nullable Future<?> alarm;
    private boolean decided;

    @SuppressWarnings("FutureReturnValueIgnored")
    public AsyncAssertion(Assertion assertion, @Nullable Consumer<@Nullable Throwable> callback) {
        this.assertion = assertion;
        this.callback = callback;
        Capture test = assertion.capture.parent();

        this.ofTest = test == null ? TrackedWork.NONE : callback == null ? test.start(NAME) : test.unawaited(NAME);
        future.handle((Relay.Bystander) (value, failure) -> future.isCancelled() && cancelled());
    }

    public CompletableFuture<T> start(Action action) {

        decide(() -> callAndWatch(action));
        return future;
    }

    /** Nobody wants the verdict any more, so this must neither keep hooks in place nor compete for later tests' requests. */
    private boolean cancelled() {
        ofTest.end();
        if (callback == null) {
            stopRunning();
        }
        return true;
    }

    private void stopRunning() {
        if (running.getAndSet(false)) {
            assertion.stopRunning();
        }
    }

    private @Nullable Verdict callAndWatch(Action action) {
        assertion.open(action.writtenIn());
        Verdict verdict = assertion.call(action);
        if (verdict != null) {
            return verdict;
        }
        alarm = OwnThreads.executeAt(assertion.deadline(), () -> decide(assertion::verdictByNow));
        assertion.capture.changes().tell(() -> OwnThreads.execute(() -> decide(assertion::verdictByNow)));
        if (assertion.result.watchingMayBlock()) {
            OwnThreads.execute(assertion::watchResult);
        } else {
            assertion.watchResult();
        }
        return assertion.verdictByNow();
    }

    private void decide(Supplier<@Nullable Verdict> step) {
        Verdict verdict = firstVerdict(step);
        if (verdict != null) {
            assertion.capture.changes().tell(null);
            assertion.closeCapture(verdict);
            stopRunning();
            complete(verdict);
        }
    }

    private synchronized @Nullable Verdict firstVerdict(Supplier<@Nullable Verdict> step) {
        if (decided) {
            return null;
        }
        Verdict verdict;
        try {
            verdict = step.get();
        } catch (RuntimeException | Error unexpected) {
            verdict = new Verdict.Rethrown(unexpected);
        }
        decided = verdict != null;
        if (decided && alarm != null) {
            alarm.cancel(false);
        }
        return verdict;
    }

    @SuppressWarnings("unchecked") // The rule checked the type.
    private void complete(Verdict verdict) {
        Throwable failure = verdict.failure(callSite);
        boolean wasTold = callback != null;
        try {
            if (callback != null) {
                callback.accept(failure);
            }
        } catch (Throwable fromCallback) {
            wasTold = false;
            if (failure == null) {
                failure = fromCallback;
            } else if (verdict instanceof Verdict.Failed && !failure.equals(fromCallback)) {
                failure.addSuppressed(fromCallback);
            }
        }
        if (failure == null) {
            future.complete((T) verdict.deliver());
        } else {
            fail(failure, wasTold);
        }
        ofTest.end();
    }

    /** A failure that no callback has had is lost unless the test reads the future. Where reads cannot be seen, it is always lost. */
    private void fail(Throwable failure, boolean wasTold) {
        if (wasTold || future.isCancelled()) {
            TrackedWork.NONE.run(() -> future.completeExceptionally(failure));
        } else {
            assertion.sources.failUnlessRead(ofTest, future, failure);
        }
    }
}
