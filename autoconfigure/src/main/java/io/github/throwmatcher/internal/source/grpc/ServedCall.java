package io.github.throwmatcher.internal.source.grpc;

import io.github.throwmatcher.internal.context.ContextHooks;
import io.github.throwmatcher.internal.source.requests.Exchange;
import io.github.throwmatcher.internal.source.requests.RequestRecord;
import io.github.throwmatcher.internal.source.requests.Visit;
import io.grpc.ForwardingServerCall.SimpleForwardingServerCall;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** One call on the server, from its headers until it is complete or cancelled. gRPC runs its callbacks one at a time. */
final class ServedCall<Q, R> extends SimpleForwardingServerCall<Q, R> implements Exchange {

    private final RequestRecord record;
    /** It is null for a call that its client has not announced. */
    private final @Nullable ClientSide sending;

    private final AtomicBoolean left = new AtomicBoolean();
    private volatile @Nullable Status status;
    private volatile boolean busy = true;
    private volatile boolean halfClosed;
    private volatile long steps;

    ServedCall(ServerCall<Q, R> call, RequestRecord record) {
        super(call);
        this.record = record;
        this.sending = record.noted(ClientSide.class);
    }

    static String nameOf(MethodDescriptor<?, ?> method) {
        return "gRPC " + method.getFullMethodName();
    }

    ServerCall.Listener<Q> start(ContextHooks server, Metadata headers, ServerCallHandler<Q, R> next) {
        record.enter(server, this);
        if (sending != null) {
            sending.arrived();
        }
        List<ServerCall.Listener<Q>> own = new ArrayList<>(1);
        serve(() -> own.add(next.startCall(this, headers)), false);
        return new Callbacks(own.get(0));
    }

    /** UNKNOWN is gRPC's 500. A second close is refused, and leaves the client with the first status. */
    @Override
    public void close(Status closing, Metadata trailers) {
        if (status == null) {
            status = closing;
            if (record.first() == null && closing.getCause() != null) {
                record.raise(closing.getCause());
            }
            if (sending != null && !closing.isOk()) {
                sending.failed();
            }
            if (closing.isOk() || closing.getCode() == Status.Code.UNKNOWN) {
                record.noHandlerTook();
            }
        }
        super.close(closing, trailers);
    }

    @Override
    public String request() {
        return nameOf(getMethodDescriptor());
    }

    /** A client that has not announced its call can be tied to it only by the status. */
    @Override
    public String path() {
        Status closing = status;
        return sending != null || closing == null ? "" : GrpcClients.pathFor(closing);
    }

    @Override
    public boolean isCommitted() {
        return status != null;
    }

    /** Until it has its one response, a call whose client has finished is no stream any more. */
    @Override
    public boolean isOpenStream() {
        MethodDescriptor.MethodType type = getMethodDescriptor().getType();
        boolean awaitsMore = halfClosed ? !type.serverSendsOneMessage() : !type.clientSendsOneMessage();
        return awaitsMore && status == null && !busy && (sending == null || steps >= sending.steps());
    }

    /** After an exception that escapes, gRPC closes the call itself, and may never call back again. */
    private void serve(Runnable callback, boolean isLast) {
        boolean ends = isLast;
        busy = true;
        try {
            Visit.run(record, callback);
        } catch (RuntimeException | Error escaped) {
            ServiceExceptions.raise(record, escaped);
            record.noHandlerTook();
            if (status == null) {
                status = Status.UNKNOWN;
            }
            ends = true;
            throw escaped;
        } finally {

            busy = false;
            if (ends && left.compareAndSet(false, true)) {
                record.leave();
            } else {
                record.streamIsIdle();
            }
        }
    }

    @SuppressWarnings("NonAtomicVolatileUpdate") // One callback at a time.
    private final class Callbacks extends ServerCall.Listener<Q> {

        private final ServerCall.Listener<Q> own;

        Callbacks(ServerCall.Listener<Q> own) {
            this.own = own;
        }

        @Override
        public void onMessage(Q message) {
            busy = true;
            steps++;
            serve(() -> own.onMessage(message), false);
        }

        @Override
        public void onHalfClose() {
            busy = true;
            steps++;
            halfClosed = true;
            serve(own::onHalfClose, false);
        }

        @Override
        public void onReady() {
            serve(own::onReady, false);
        }

        @Override
        public void onCancel() {
            serve(own::onCancel, true);
        }

        @Override
        public void onComplete() {
            serve(own::onComplete, true);
        }
    }
}
