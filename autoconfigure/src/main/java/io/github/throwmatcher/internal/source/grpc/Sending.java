package io.github.throwmatcher.internal.source.grpc;

import io.github.throwmatcher.internal.core.TrackedWork;
import io.github.throwmatcher.internal.core.UnfinishedWork;
import io.github.throwmatcher.internal.source.requests.RequestRecord;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** What the client of one call has sent so far. Its server is in the same JVM, and can tell from this whether more is on the way. */
final class Sending {

    private final TrackedWork untilArrival;
    private final AtomicLong steps = new AtomicLong();

    private Sending(TrackedWork untilArrival) {
        this.untilArrival = untilArrival;
    }

    /** An asynchronous stub returns before the server has the call, so it is waited for from now on. */
    static Sending begin(RequestRecord record, String name) {
        Sending sending = new Sending(TrackedWork.start(new Name(name)));
        record.leaveForServer(sending);
        return sending;
    }

    /** Null for a call that its client has not announced. */
    static @Nullable Sending of(RequestRecord record) {
        return record.leftByClient() instanceof Sending sending ? sending : null;
    }

    /** A message, or the end of the messages. */
    void step() {
        steps.incrementAndGet();
    }

    long steps() {
        return steps.get();
    }

    /** Some server has the call, or none ever will. */
    void arrived() {
        untilArrival.end();
    }

    private record Name(String call) implements UnfinishedWork.Explained {

        @Override
        public String likelyCause() {
            return "it has reached no server of a test context, and no other has answered";
        }

        @Override
        public String toString() {
            return call;
        }
    }
}
