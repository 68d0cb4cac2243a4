package io.github.throwmatcher.internal.source.threads;

import io.github.throwmatcher.internal.core.BlindSpot;
import io.github.throwmatcher.internal.core.Capture;
import io.github.throwmatcher.internal.core.CurrentCapture;
import io.github.throwmatcher.internal.core.Scope;
import io.github.throwmatcher.internal.core.TrackedWork;
import io.github.throwmatcher.internal.source.log.Logs;
import io.github.throwmatcher.internal.support.OwnThreads;
import java.util.List;

/**
 * Takes what a thread starts while it is not known whom that is for: a listener with a batch from several senders, or a server with a
 * request of an unknown sender. Such work must match for nobody, and yet it must not crash in silence.
 */
public final class UnattributedWork {

    private final Capture capture = Capture.standalone();

    /** It notices as much as the owner of this work would. */
    public UnattributedWork(TrackedWork suspected) {
        ThreadTracker tracker = ThreadTracker.of(suspected.owner(), 0);
        if (tracker != null) {
            Threads.follow(capture, tracker.horizon, tracker.application, List::of);
        }
        Logs.hearLike(suspected, capture);
    }

    public Scope enter(Object subject) {
        return CurrentCapture.enter(capture, subject);
    }

    /** Stops listening. Returns whether any work was started, or any exception raised. */
    public boolean end() {
        boolean wasAny = capture.followed() > 0 || !capture.record().open().isEmpty();
        capture.close();
        return wasAny;
    }

    /** Ends the suspected work once all that was started has ended. If any of that has raised an exception, it has this blind spot. */
    public void endAfterItsWork(TrackedWork suspected, BlindSpot ifAnyWasRaised) {
        Runnable check = () -> {
            if (capture.workHasEnded()) {
                if (!capture.record().open().isEmpty()) {
                    suspected.cannotFollow(ifAnyWasRaised);
                }
                capture.close();
                suspected.end();
            }
        };
        if (suspected.whenOwnerEnds(this, capture::close)) {
            capture.changes().tell(() -> OwnThreads.execute(check));
            check.run();
        } else {
            capture.close();
        }
    }
}
