package io.github.throwmatcher.internal.source.requests;

import io.github.throwmatcher.internal.context.ContextHooks;
import io.github.throwmatcher.internal.core.BlindSpot;
import io.github.throwmatcher.internal.core.Capture;
import io.github.throwmatcher.internal.core.CurrentCapture;
import io.github.throwmatcher.internal.core.Outcome;
import io.github.throwmatcher.internal.core.Raised;
import io.github.throwmatcher.internal.core.ResponseResult;
import io.github.throwmatcher.internal.core.Scope;
import io.github.throwmatcher.internal.core.TrackedWork;
import io.github.throwmatcher.internal.core.Unowned;
import io.github.throwmatcher.internal.run.active.HeldBack;
import io.github.throwmatcher.internal.support.Wrappers;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What one request raised on the server. It is open while any dispatch or stream of that request is under way. */
public final class RequestRecord {

    /** A response body that makes progress only while something reads it. */
    public interface Body {
        void readAhead();

        void stop();
    }

    private final List<Throwable> raised = new ArrayList<>(1);
    private final List<Consumer<Outcome>> watchers = new ArrayList<>(1);
    private final Map<Class<?>, Object> notes = new ConcurrentHashMap<>(0);
    private final @Nullable Caller caller;
    private volatile @Nullable RequestWork work;
    private @Nullable ContextHooks contextHooks;
    private @Nullable BlindSpot blindSpot;
    private @Nullable BlindSpot partialView;
    private @Nullable HeldBack holder;
    private @Nullable Throwable heldBack;
    private @Nullable Throwable handlerCrash;

    /**
     * The response's body. It is weak, because a body leads to the request's id, and the id is the weak key under which this
     * record is kept.
     */
    private @Nullable WeakReference<Body> body;

    private int open;

    public RequestRecord(@Nullable Caller caller) {
        this.caller = caller;
    }

    /** As {@link #raise(Throwable)}. A request with no record is nobody's, and whoever sent it has the response. */
    public static void raiseIn(@Nullable RequestRecord record, Throwable exception) {
        if (record != null) {
            record.raise(exception);
        } else {
            Unowned.ruleOut(exception);
        }
    }

    public @Nullable Caller caller() {
        return caller;
    }

    /** Whether a call or a watched test that is still open has sent the request. */
    public boolean hasOwner() {
        return owner() != null;
    }

    /** The request as its owner's work, while a server has it. */
    public TrackedWork work() {
        RequestWork current = work;
        return Objects.requireNonNullElse(current == null ? null : current.tracked(), TrackedWork.NONE);
    }

    /** Until the scope is closed, the thread works for the request's sender. If no call has sent it, the thread works for whoever it did. */
    public Scope visit() {
        RequestWork current = work;
        return current != null && hasOwner()
                ? current.enter(this)
                : CurrentCapture.enter(hasOwner() ? owner() : CurrentCapture.get(), this);
    }

    private @Nullable Capture owner() {
        Capture capture = caller == null ? null : caller.capture();
        return capture == null ? null : capture.ifOpen();
    }

    /** A server's hook has the request. Until then, the record is only the client's announcement. */
    public void enter(ContextHooks server, Exchange exchange) {
        Capture owner = owner();
        boolean isNew;
        synchronized (this) {
            contextHooks = server;
            open++;
            isNew = work == null;
            if (owner == null || caller == null) {
                return;
            }
            RequestWork ofOwner = work != null ? work : new RequestWork(owner, exchange, caller.basis());
            work = ofOwner;
            ofOwner.begin(exchange, this::review);
        }
        if (isNew) {
            SentRequests.of(owner).add(this);
        }
    }

    /** A stream has dealt with all that it was sent. If its call has ended meanwhile, that now stops waiting for it. */
    public synchronized void streamIsIdle() {
        if (work != null && work.callHasEnded()) {
            review();
        }
    }

    /** Keeps the record open until one more {@link #leave}. */
    public synchronized void extend() {
        open++;
    }

    /** The client has sent the request again by itself. What the earlier attempt raised no longer decides. */
    public synchronized void beginAnotherAttempt() {
        if (work != null) {
            work.attemptWasRepeated(first());
        }
        raised.clear();
        handlerCrash = null;
    }

    public synchronized void leave() {
        if (--open == 0) {
            serverIsDone();
        }
        tellWatchers();
    }

    /** Ends the request as its owner's work. A mock server is done before the record is, since it leaves the body to the client. */
    public synchronized void serverIsDone() {
        if (work != null) {
            if (outcome() instanceof Outcome.Unseen unseen) {
                Optional.ofNullable(owner()).ifPresent(owner -> owner.cannotFollow(unseen.blindSpot()));
            }
            work.end(first());
        }
    }

    /** One exception passes several hooks, in various wrappers, and counts once. */
    public synchronized void raise(Throwable exception) {
        Throwable core = Wrappers.core(exception);
        if (!Wrappers.isAmong(core, raised.stream().map(Wrappers::core).toList())) {
            if (SpringWeb.PRESENT) {
                ProblemDetails.keepAsThrown(core, null);
            }
            Unowned.ruleOut(exception);
            raised.add(exception);
            if (work != null) {
                work.raised(raised.get(0));
            }
            tellWatchers();
        }
    }

    /** The handler of an exception has thrown another, or could not be called. Spring only logs that. */
    public synchronized void handlerCrashed(Throwable handled, Throwable crash) {
        if (Wrappers.carries(handled, crash) || SpringWeb.saysThatTheClientHasGone(crash)) {
            return; // A handler that throws its own exception again only declines it.
        }
        raise(handled);
        handlerCrash = crash;
        if (work != null) {
            work.handlerCrashed(crash);
        }
        raise(crash);
    }

    /** Keeps what one hook has for another. It must not lead to the request's id, or the record would never go. */
    public void note(Object note) {
        notes.put(note.getClass(), note);
    }

    public <T> @Nullable T noted(Class<T> type) {
        return type.cast(notes.get(type));
    }

    /** The exception is a crash whatever the status says. With a status of 500 it always is one. */
    public synchronized void noHandlerTook() {
        if (work != null) {
            work.noHandlerTook();
        }
    }

    /** Raises an exception that has escaped every handler. */
    public synchronized void crashed(Throwable exception) {
        noHandlerTook();
        raise(exception);
    }

    /** Raises an asynchronous failure. Whether a handler takes it is known only if the test dispatches the request again. */
    public synchronized void raiseUndispatched(Throwable failure) {
        if (work != null) {
            work.awaitDispatch();
        }
        raise(failure);
    }

    public synchronized void cannotSee(BlindSpot reason) {
        blindSpot = reason;
    }

    /** What is raised is still certain; that nothing was is not. */
    public synchronized void cannotSeeAll(BlindSpot reason) {
        partialView = reason;
    }

    public synchronized void streams(Body stream) {
        body = new WeakReference<>(stream);
    }

    /** The client will not see this exception, so it stays in the test's list until a matcher looks at this record. */
    public synchronized void holdIn(@Nullable HeldBack ofTest, Raised exception) {
        heldBack = exception.exception();
        holder = ofTest;
        if (ofTest != null) {
            ofTest.add(this, exception);
        }
    }

    /** Returns null if no server has entered. */
    public synchronized @Nullable ContextHooks contextHooks() {
        return contextHooks;
    }

    public synchronized @Nullable Throwable first() {
        return raised.isEmpty() ? null : raised.get(0);
    }

    /** The call has returned this request's response. Waiting for the rest of the request is left to its work. */
    synchronized ResponseResult returned() {
        RequestWork ofOwner = Objects.requireNonNull(work);
        ofOwner.wasReturned();
        return new ResponseResult(
                ofOwner.request, ofOwner.status(), Objects.requireNonNullElseGet(outcome(), Outcome.Answered::new));
    }

    synchronized Reply reply() {
        return Objects.requireNonNull(work).reply();
    }

    /**
     * Whether the client is still waiting for the response's head. This takes no lock, since each new request of a call asks
     * all the earlier ones.
     */
    boolean isUnanswered() {
        RequestWork current = work;
        return current != null && current.isUnanswered();
    }

    boolean isDoubtful() {
        return caller != null && caller.basis() == Caller.Basis.DOUBTFUL;
    }

    /** A text that is equal for two requests that a rule about the type and the message could not tell apart. */
    String whatItRaised() {
        Throwable first = first();
        return first == null ? "" : Wrappers.core(first).toString();
    }

    synchronized boolean handlerCrashedOn(Throwable thrown) {
        return handlerCrash != null && Wrappers.carries(thrown, raised.get(0));
    }

    public void watch(Consumer<Outcome> watcher) {
        Body unread = addWatcher(watcher);
        if (unread != null) {
            unread.readAhead();
        }
    }

    public void giveUp() {
        Body unread;
        synchronized (this) {
            watchers.clear();
            unread = body == null ? null : body.get();
            if (unread != null) {
                open++; // Cutting the stream off must not look like its end to a later matcher.
            }
        }
        if (unread != null) {
            unread.stop();
        }
    }

    /** The call has ended. Returns true, since the request wants to be reviewed each time that its owner is about to wait. */
    private synchronized boolean review() {
        Objects.requireNonNull(work).review(first());
        return true;
    }

    private synchronized @Nullable Body addWatcher(Consumer<Outcome> watcher) {
        if (holder != null) {
            holder.claim(this);
        }
        if (work != null) {
            work.wasChecked();
        }
        watchers.add(watcher);
        tellWatchers();
        return watchers.isEmpty() || body == null ? null : body.get();
    }

    private void tellWatchers() {
        Outcome outcome = watchers.isEmpty() ? null : outcome();
        if (outcome != null) {
            watchers.forEach(watcher -> watcher.accept(outcome));
            watchers.clear();
        }
    }

    private @Nullable Outcome outcome() {
        BlindSpot blind = blindSpot == null && contextHooks != null ? contextHooks.requestBlindSpot() : blindSpot;
        if (blind != null) {
            return new Outcome.Unseen(blind);
        }
        if (!raised.isEmpty()) {
            boolean hidesAnother = heldBack != null && !Wrappers.carries(heldBack, raised.get(0));
            return new Outcome.Failed(
                    raised.get(0),
                    List.copyOf(raised.subList(1, raised.size())),
                    hidesAnother ? heldBack : handlerCrash);
        }
        if (open > 0) {
            return null;
        }
        return partialView == null ? new Outcome.Answered() : new Outcome.Unseen(partialView);
    }
}
