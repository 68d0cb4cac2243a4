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
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What one request raised on the server. It is open while any dispatch or stream of that request is under way. */
public final class RequestRecord {

    /** A response body that makes progress only while something reads it. */
    public interface Body {
        void readAhead();

        void stop();
    }

    private static final ThreadLocal<@Nullable RequestRecord> ON_THIS_THREAD = new ThreadLocal<>();

    private final List<Throwable> raised = new ArrayList<>(1);
    private final List<Consumer<Outcome>> watchers = new ArrayList<>(1);
    private final @Nullable Caller caller;
    private @Nullable Installation installation;
    private @Nullable BlindSpot blindSpot;
    private @Nullable BlindSpot partialView;
    private @Nullable TestScope holder;
    private @Nullable Throwable heldBack;

    /** Weak, because a body leads to the request's id, and the id is the weak key under which this record is kept. */
    private @Nullable WeakReference<Body> body;

    private int open;

    public RequestRecord(@Nullable Caller caller) {
        this.caller = caller;
    }

    /** For a hook that is not handed the request. */
    public static @Nullable RequestRecord onThisThread() {
        return ON_THIS_THREAD.get();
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

    /** Puts the thread in this request, and in the assertion that sent it, until the visit is closed. */
    public Visit visit() {
        Capture capture = caller == null ? null : caller.capture();
        Visit visit = new Visit(ON_THIS_THREAD.get(), capture == null ? Capture.current() : capture.enter());
        ON_THIS_THREAD.set(this);
        return visit;
    }

    /** What a thread had before it entered a request. */
    public record Visit(
            @Nullable RequestRecord request, @Nullable Capture capture) {

        public void close() {
            ON_THIS_THREAD.set(request);
            Capture.restore(capture);
        }
    }

    public synchronized void streams(Body stream) {
        body = new WeakReference<>(stream);
    }

    /** The client will not see this exception, so the test fails with it unless a matcher looks at this record. */
    public synchronized void holdFor(@Nullable TestScope test, Raised exception) {
        heldBack = exception.exception();
        holder = test;
        if (test != null) {
            test.hold(this, exception);
        }
    }

    /** Null if no server has entered. */
    public synchronized @Nullable Installation installation() {
        return installation;
    }

    public synchronized @Nullable Throwable first() {
        return raised.isEmpty() ? null : raised.get(0);
    }

    void watch(Consumer<Outcome> watcher) {
        Body unread = addWatcher(watcher);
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

    private synchronized @Nullable Body addWatcher(Consumer<Outcome> watcher) {
        if (holder != null) {
            holder.claim(this);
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
        BlindSpot blind = blindSpot == null && installation != null ? installation.requestBlindSpot() : blindSpot;
        if (blind != null) {
            return new Outcome.Unseen(blind);
        }
        if (!raised.isEmpty()) {
            return new Outcome.Failed(raised.get(0), List.copyOf(raised.subList(1, raised.size())), heldBack);
        }
        if (open > 0) {
            return null;
        }
        return partialView == null ? new Outcome.Answered() : new Outcome.Unseen(partialView);
    }
}
