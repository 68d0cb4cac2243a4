package io.github.throwmatcher.internal.request;

import io.github.throwmatcher.internal.capture.BlindSpot;
import io.github.throwmatcher.internal.capture.Capture;
import io.github.throwmatcher.internal.capture.Outcome;
import io.github.throwmatcher.internal.capture.Raised;
import io.github.throwmatcher.internal.context.Installation;
import io.github.throwmatcher.internal.support.Wrappers;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What one request raised on the server. It is open while any dispatch or stream of that request is under way. */
public final class RequestRecord {

    /** A response body that makes progress only while something reads it. */
    public interface Body {
        void readAhead();

        void stop();
    }

    private final List<Throwable> raised = new ArrayList<>(1);
    private final List<Capture> watchers = new ArrayList<>(1);
    private final @Nullable Caller caller;
    private @Nullable Installation installation;
    private @Nullable BlindSpot blindSpot;
    private @Nullable BlindSpot partialView;
    private @Nullable TestScope holder;

    /** Weak, because a body leads to the request's id, and the id is the weak key under which this record is kept. */
    private @Nullable WeakReference<Body> body;

    private int open;

    public RequestRecord(@Nullable Caller caller) {
        this.caller = caller;
    }

    public @Nullable Caller caller() {
        return caller;
    }

    /** A server's hook has the request. Until then, the record is only the client's announcement. */
    public synchronized void enter(Installation server) {
        installation = server;
        open++;
    }

    /** Keeps the record open until one more {@link #leave}. */
    public synchronized void extend() {
        open++;
    }

    public synchronized void leave() {
        open--;
        tellWatchers();
    }

    /** One exception passes several hooks, in various wrappers, and counts once. */
    @SuppressWarnings("ReferenceEquality")
    public synchronized void raise(Throwable exception) {
        Throwable core = Wrappers.core(exception);
        for (Throwable known : raised) {
            if (Wrappers.core(known) == core) {
                return;
            }
        }
        ProblemDetails.keepAsThrown(core, null);
        raised.add(exception);
        tellWatchers();
    }

    public synchronized void cannotSee(BlindSpot reason) {
        blindSpot = reason;
    }

    /** What is raised is still certain; that nothing was is not. */
    public synchronized void cannotSeeAll(BlindSpot reason) {
        partialView = reason;
    }

    /** Puts the thread in the assertion that sent the request, if any. Returns the capture to restore. */
    public @Nullable Capture enterCallersCapture() {
        Capture capture = caller == null ? null : caller.capture();
        return capture == null ? Capture.current() : capture.enter();
    }

    public synchronized void streams(Body stream) {
        body = new WeakReference<>(stream);
    }

    /** The client will not see this exception, so the test fails with it unless a matcher looks at this record. */
    public synchronized void holdFor(TestScope test, Raised exception) {
        holder = test;
        test.hold(this, exception);
    }

    /** Null if no server has entered. */
    public synchronized @Nullable Installation installation() {
        return installation;
    }

    public synchronized @Nullable Throwable first() {
        return raised.isEmpty() ? null : raised.get(0);
    }

    void watch(Capture capture) {
        Body unread = addWatcher(capture);
        if (unread != null) {
            unread.readAhead();
        }
    }

    void giveUp() {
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

    private synchronized @Nullable Body addWatcher(Capture capture) {
        if (holder != null) {
            holder.claim(this);
        }
        watchers.add(capture);
        tellWatchers();
        return watchers.isEmpty() || body == null ? null : body.get();
    }

    private void tellWatchers() {
        Outcome outcome = watchers.isEmpty() ? null : outcome();
        if (outcome != null) {
            watchers.forEach(watcher -> watcher.settle(outcome));
            watchers.clear();
        }
    }

    private @Nullable Outcome outcome() {
        BlindSpot blind = blindSpot == null && installation != null ? installation.requestBlindSpot() : blindSpot;
        if (blind != null) {
            return new Outcome.Unseen(blind);
        }
        if (!raised.isEmpty()) {
            return new Outcome.Failed(raised.get(0), List.copyOf(raised.subList(1, raised.size())));
        }
        if (open > 0) {
            return null;
        }
        return partialView == null ? new Outcome.Answered() : new Outcome.Unseen(partialView);
    }
}
