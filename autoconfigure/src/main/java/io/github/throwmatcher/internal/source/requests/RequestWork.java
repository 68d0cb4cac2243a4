package io.github.throwmatcher.internal.source.requests;

import io.github.throwmatcher.internal.core.Answer;
import io.github.throwmatcher.internal.core.BlindSpot;
import io.github.throwmatcher.internal.core.Capture;
import io.github.throwmatcher.internal.core.Fate;
import io.github.throwmatcher.internal.core.Raised;
import io.github.throwmatcher.internal.core.TrackedWork;
import io.github.throwmatcher.internal.core.UnfinishedWork;
import io.github.throwmatcher.internal.support.Wrappers;
import io.github.throwmatcher.rule.Origin;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** A request as work of the call that sent it. Its {@link RequestRecord} guards it. */
final class RequestWork implements UnfinishedWork.Request {

    private final Capture capture;
    private final Object id = new Object();
    private final String request;
    private final Caller.Basis basis;
    private volatile @Nullable Exchange exchange;
    private @Nullable Reply reply;
    private @Nullable Throwable handlerCrash;
    private volatile String afterHandling = "";
    private volatile @Nullable TrackedWork work;
    private volatile int status;
    private boolean unhandled;
    private boolean unhandledIfServerError;
    private boolean decides;
    private int dispatches;
    private boolean awaitsDispatch;
    private boolean callHasEnded;
    private boolean wasStream;
    private @Nullable Fate published;

    RequestWork(Capture capture, Exchange exchange, Caller.Basis basis) {
        this.basis = basis;
        this.capture = capture;
        this.request = exchange.request();
    }

    /** A redirect that the client follows, or a later dispatch, begins the work again. */
    void begin(Exchange current, BooleanSupplier review) {
        exchange = current;
        dispatches++;
        awaitsDispatch = false;
        if (work == null) {
            TrackedWork begun = capture.start(this);
            begun.run(() -> {}); // So that a timeout does not say that it never started.
            begun.beforeWaiting(review);
            work = begun;
        }
    }

    void noHandlerTook(boolean certainly) {
        unhandled |= certainly;
        unhandledIfServerError = true;
    }

    void handlerCrashed(Throwable crash) {
        handlerCrash = crash;
        unhandled = true;
    }

    void cannotBeSeen(BlindSpot blindSpot) {
        capture.cannotFollow(blindSpot);
    }

    /** The call has returned this request's response, so even a handled exception fails it. */
    void wasReturned() {
        decides = true;
    }

    /** After the work has ended, an exception can only come from a stream that is still being read. */
    void raised(Throwable first) {
        if (work == null) {
            unhandled = true;
            publish(first);
        }
    }

    void awaitDispatch() {
        if (dispatches == 1) {
            unhandled |= callHasEnded;
            awaitsDispatch = !callHasEnded;
        }
    }

    boolean callHasEnded() {
        return callHasEnded;
    }

    /** The call has ended, so no dispatch will follow. A stream that it left open need never end, and is not waited for. */
    void review(@Nullable Throwable first) {
        callHasEnded = true;
        if (awaitsDispatch) {
            awaitsDispatch = false;
            unhandled = true;
            if (first != null) {
                end(first);
            }
        } else if (first == null && exchange != null && exchange.isOpenStream()) {
            end(null);
        }
    }

    void end(@Nullable Throwable first) {
        if (awaitsDispatch) {
            return;
        }
        status = status();
        reply = reply();
        wasStream |= exchange != null && exchange.isOpenStream();
        if (first != null) {
            publish(first);
        }
        TrackedWork ending = work;
        if (ending != null) {
            ending.end();
            work = null;
        }
        exchange = null;
    }

    @Nullable
    TrackedWork tracked() {
        return work;
    }

    int status() {
        return exchange == null ? status : exchange.status();
    }

    Reply reply() {
        Exchange current = exchange;
        return current == null ? Objects.requireNonNull(reply) : Reply.of(current);
    }

    /** A container may be recycling the response at this moment, and then it has been answered. */
    boolean isUnanswered() {
        try {
            Exchange current = exchange;
            return current != null && !current.isCommitted();
        } catch (RuntimeException recycled) {
            return false;
        }
    }

    String request() {
        return request;
    }

    @Override
    public String toString() {
        return Answer.describe(request, status)
                + afterHandling
                + (basis == Caller.Basis.ANNOUNCED ? "" : ", unannounced by its client");
    }

    private void publish(Throwable first) {
        boolean fails = decides || unhandled || (unhandledIfServerError && status == 500);
        Fate fate = fails ? Fate.BEHIND_STATUS : Fate.HANDLED;
        // A later dispatch may show that an exception was not handled after all.
        if (published != fate
                && published != Fate.BEHIND_STATUS
                && !(wasStream && SpringWeb.saysThatTheClientHasGone(first))) {
            published = fate;
            if (handlerCrash != null) {
                afterHandling =
                        ", in the handler of " + Wrappers.core(first).getClass().getName();
            }
            if (basis == Caller.Basis.DOUBTFUL) {
                capture.cannotFollow(SentRequests.BESIDE_SCHEDULED_METHOD);
            } else {
                capture.raise(new Raised(
                        handlerCrash != null ? handlerCrash : first, Origin.BACKGROUND, this, null, fate, null, id));
            }
        }
    }
}
