package io.github.throwmatcher.internal.http;

import io.github.throwmatcher.internal.capture.BlindSpot;
import io.github.throwmatcher.internal.capture.Capture;
import io.github.throwmatcher.internal.capture.TrackedWork;
import io.github.throwmatcher.internal.capture.raised.Fate;
import io.github.throwmatcher.internal.capture.raised.Raised;
import io.github.throwmatcher.internal.result.Answer;
import io.github.throwmatcher.rule.Origin;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.springframework.web.util.DisconnectedClientHelper;

/** A request as work of the call that sent it. Its {@link RequestRecord} guards it. */
final class RequestWork {

    private final Capture capture;
    private final String request;
    private @Nullable Exchange exchange;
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

    RequestWork(Capture capture, Exchange exchange) {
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

    String request() {
        return request;
    }

    @Override
    public String toString() {
        return Answer.describe(request, status);
    }

    private void publish(Throwable first) {
        boolean fails = decides || unhandled || (unhandledIfServerError && status == 500);
        Fate fate = fails ? Fate.BEHIND_STATUS : Fate.HANDLED;
        // A later dispatch may show that an exception was not handled after all.
        if (published != fate
                && published != Fate.BEHIND_STATUS
                && !(wasStream && DisconnectedClientHelper.isClientDisconnectedException(first))) {
            published = fate;
            capture.raise(new Raised(first, Origin.BACKGROUND, this, null, fate, null));
        }
    }
}
