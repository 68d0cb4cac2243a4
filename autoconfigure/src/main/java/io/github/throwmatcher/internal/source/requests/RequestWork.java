package io.github.throwmatcher.internal.source.requests;

import io.github.throwmatcher.internal.core.Answer;
import io.github.throwmatcher.internal.core.Capture;
import io.github.throwmatcher.internal.core.CurrentCapture;
import io.github.throwmatcher.internal.core.Fate;
import io.github.throwmatcher.internal.core.Raised;
import io.github.throwmatcher.internal.core.Scope;
import io.github.throwmatcher.internal.core.ServedRequest;
import io.github.throwmatcher.internal.core.TrackedWork;
import io.github.throwmatcher.internal.source.threads.UnattributedWork;
import io.github.throwmatcher.internal.support.Wrappers;
import io.github.throwmatcher.rule.Origin;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** A request as work of the call that sent it. Its {@link RequestRecord} guards it. */
final class RequestWork implements ServedRequest {

    private final Capture capture;
    private volatile Object id = new Object();
    final String request;
    private final Caller.Basis basis;
    private volatile @Nullable Exchange exchange;
    private @Nullable Reply reply;
    private @Nullable Throwable handlerCrash;
    private volatile String afterHandling = "";
    private volatile @Nullable TrackedWork work;
    private volatile @Nullable UnattributedWork ofUnknownSender;
    private volatile int status;
    private boolean unhandled;
    private boolean neverDispatched;
    private volatile boolean isChecked;
    private volatile @Nullable Throwable unpublished;
    private volatile @Nullable String route;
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
            ofUnknownSender = basis == Caller.Basis.DOUBTFUL ? new UnattributedWork(begun) : null;
            work = begun;
        }
    }

    void noHandlerTook() {
        unhandled = true;
    }

    void wasChecked() {
        isChecked = true;
    }

    void attemptWasRepeated(@Nullable Throwable first) {
        if (first != null && published == null) {
            capture.raise(new Raised(first, Origin.BACKGROUND, this, null, Fate.IN_ATTEMPT, null, new Object()));
        }
        id = new Object();
        published = null;
        unpublished = null;
        handlerCrash = null;
        unhandled = false;
    }

    void handlerCrashed(Throwable crash) {
        handlerCrash = crash;
        unhandled = true;
    }

    /** The call has returned this request's response, so even a handled exception fails it. */
    void wasReturned() {
        decides = true;
    }

    /** After the work has ended, an exception can only come from a stream that is still being read. */
    void raised(Throwable first) {
        Exchange current = exchange;
        if (route == null && current != null) {
            route = current.route(); // An error dispatch is going to have a pattern of its own.
        }
        if (work == null) {
            unhandled = true;
            publish(first);
        } else {
            unpublished = first;
        }
    }

    void awaitDispatch() {
        if (dispatches == 1) {
            neverDispatched |= callHasEnded;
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
            neverDispatched = true;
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
        if (ending != null && ofUnknownSender != null) {
            ofUnknownSender.endAfterItsWork(ending, SentRequests.OF_UNKNOWN_SENDER);
        } else if (ending != null) {
            ending.end();
        }
        work = null;
        exchange = null;
    }

    @Nullable
    TrackedWork tracked() {
        return work;
    }

    /** Until the scope is closed, the thread handles this request. What it starts is the call's only if the request is sure to be. */
    Scope enter(RequestRecord record) {
        UnattributedWork doubtful = ofUnknownSender;
        TrackedWork running = work;
        if (doubtful != null) {
            return doubtful.enter(record);
        }
        return running == null ? CurrentCapture.enter(capture.ifOpen(), record) : running.enter(record);
    }

    @Override
    public int status() {
        try {
            Exchange current = exchange;
            return current == null ? status : current.status();
        } catch (RuntimeException recycled) {
            return status; // The container was done with the response at this very moment.
        }
    }

    @Override
    public String route() {
        return Objects.requireNonNullElse(route, request);
    }

    @Override
    public boolean isChecked() {
        return isChecked || decides;
    }

    @Override
    public @Nullable Raised raisedSoFar() {
        Throwable first = unpublished;
        return first == null || basis == Caller.Basis.DOUBTFUL ? null : sighting(first, Fate.HANDLED);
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

    @Override
    public String toString() {
        return Answer.describe(request, unpublished == null ? status : status())
                + afterHandling
                + (basis == Caller.Basis.ANNOUNCED ? "" : ", unannounced by its client");
    }

    private void publish(Throwable first) {
        Fate fate = fate();
        // A later dispatch may show that an exception was not handled after all.
        boolean isNews = published == null || (published == Fate.HANDLED && fate != Fate.HANDLED);
        if (isNews && !(wasStream && SpringWeb.saysThatTheClientHasGone(first))) {
            published = fate;
            if (handlerCrash != null) {
                afterHandling =
                        ", in the handler of " + Wrappers.core(first).getClass().getName();
            } else if (neverDispatched) {
                afterHandling = ", whose result the test never dispatched";
            }
            if (basis == Caller.Basis.DOUBTFUL) {
                capture.cannotFollow(SentRequests.OF_UNKNOWN_SENDER);
            } else {
                capture.raise(sighting(handlerCrash != null ? handlerCrash : first, fate));
            }
        }
        unpublished = null;
    }

    /** Without a dispatch the test has only MockMvc's provisional 200, and knows nothing of the exception. */
    private Fate fate() {
        if (neverDispatched && !isChecked()) {
            return Fate.UNCAUGHT;
        }
        return decides || unhandled || neverDispatched || status == 500 ? Fate.BEHIND_STATUS : Fate.HANDLED;
    }

    private Raised sighting(Throwable exception, Fate fate) {
        return new Raised(exception, Origin.BACKGROUND, this, null, fate, null, id);
    }
}
