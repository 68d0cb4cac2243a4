package io.github.throwmatcher.internal.source.grpc;

import io.github.throwmatcher.internal.core.TrackedWork;
import io.github.throwmatcher.internal.core.UnfinishedWork;
import io.github.throwmatcher.internal.source.requests.RequestRecord;
import io.grpc.CallOptions;
import io.grpc.MethodDescriptor;
import java.util.concurrent.atomic.AtomicLong;

/**
 * What the client of one call has sent so far. Its server is in the same JVM, and can tell from this whether more is on
 * the way: a message, or another attempt.
 */
final class ClientSide {
    private static final String NOT_ARRIVED = "it has reached no server of a test context, and no other has answered";

    private final TrackedWork untilArrival;
    private final RequestRecord record;
    private final boolean expectsOneResponse;

    /** A blocking stub hears nothing of a stream until somebody reads that, so its answer cannot be waited for. */
    private final boolean hearsOnlyWhenRead;

    private final AtomicLong steps = new AtomicLong();
    private boolean hasArrived;
    private boolean isAnswered;
    private boolean holdsRecordOpen;

    /** An asynchronous stub returns before the server has the call, so that is waited for from now on. */
    ClientSide(RequestRecord record, MethodDescriptor<?, ?> method, CallOptions options) {
        this.untilArrival = TrackedWork.start(new UnfinishedWork.Waiting(() -> ServedCall.nameOf(method), NOT_ARRIVED));
        this.record = record;
        this.expectsOneResponse = method.getType().serverSendsOneMessage();
        this.hearsOnlyWhenRead = options.getExecutor() != null
                && options.getExecutor().getClass().getName().endsWith("ThreadlessExecutor");
        record.note(this);
    }

    /** A message, or the end of the messages. */
    void step() {
        steps.incrementAndGet();
    }

    long steps() {
        return steps.get();
    }

    /** A server has an attempt of the call. Only the client's answer shows that it was the last. */
    synchronized void arrived() {
        if (hasArrived) {
            record.beginAnotherAttempt();
        } else if (expectsOneResponse) {
            awaitAnswer();
        }
        hasArrived = true;
        untilArrival.end();
    }

    /** The server is ending an attempt with an error. Until then a stream may stay silent for good, and its answer is not waited for. */
    synchronized void failed() {
        if (!hearsOnlyWhenRead) {
            awaitAnswer();
        }
    }

    private void awaitAnswer() {
        if (!isAnswered && !holdsRecordOpen) {
            holdsRecordOpen = true;
            record.extend();
        }
    }

    /** The client has a response or a final status, and will make no further attempt. */
    synchronized void answered() {
        isAnswered = true;
        if (holdsRecordOpen) {
            holdsRecordOpen = false;
            record.leave();
        }
        untilArrival.end();
    }
}
