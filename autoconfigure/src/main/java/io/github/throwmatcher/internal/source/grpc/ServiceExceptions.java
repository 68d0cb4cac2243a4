package io.github.throwmatcher.internal.source.grpc;

import io.github.throwmatcher.internal.bytecode.Advice;
import io.github.throwmatcher.internal.source.requests.RequestRecord;
import io.github.throwmatcher.internal.source.requests.Visit;
import io.grpc.ForwardingServerCall.SimpleForwardingServerCall;
import io.grpc.ForwardingServerCallListener.SimpleForwardingServerCallListener;
import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerInterceptor;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import org.jspecify.annotations.Nullable;

/** The server's last interceptor. It sees what the service throws or gives to {@code onError}, before any handler makes a status of it. */
public final class ServiceExceptions implements ServerInterceptor {

    /** The record is null for a call that is nobody's. */
    static void raise(@Nullable RequestRecord record, Throwable exception) {
        if (record == null || !isAboutCancellation(exception)) {
            RequestRecord.raiseIn(record, exception);
        }
    }

    /** Advice for the methods of gRPC's stubs that call a service, where this interceptor could not be put in front of that. */
    public static Advice.@Nullable Exit inStub() {
        RequestRecord record = Visit.request();
        return record == null ? null : Advice.onThrown(thrown -> raise(record, thrown));
    }

    @Override
    public <Q, R> ServerCall.Listener<Q> interceptCall(
            ServerCall<Q, R> call, Metadata headers, ServerCallHandler<Q, R> next) {
        RequestRecord record = Visit.request();
        if (record == null) {
            return next.startCall(call, headers);
        }
        ServerCall<Q, R> closing = new SimpleForwardingServerCall<>(call) {
            @Override
            public void close(Status status, Metadata trailers) {
                if (status.getCause() != null) {
                    raise(record, status.getCause());
                }
                // The service may answer from a thread of its own, where the handlers have to know the call too.
                Visit.run(record, () -> super.close(status, trailers));
            }
        };
        try {
            return watching(next.startCall(closing, headers), record);
        } catch (Throwable exception) {
            raise(record, exception);
            throw exception;
        }
    }

    /** gRPC throws this at a service that writes to a stream whose client has gone. */
    private static boolean isAboutCancellation(Throwable exception) {
        return exception instanceof StatusRuntimeException ofGrpc
                && ofGrpc.getStatus().getCode() == Status.Code.CANCELLED
                && io.grpc.Context.current().isCancelled();
    }

    private static <Q> ServerCall.Listener<Q> watching(ServerCall.Listener<Q> service, RequestRecord record) {
        return new SimpleForwardingServerCallListener<>(service) {
            @Override
            public void onMessage(Q message) {
                watch(record, () -> service.onMessage(message));
            }

            @Override
            public void onHalfClose() {
                watch(record, service::onHalfClose);
            }

            @Override
            public void onReady() {
                watch(record, service::onReady);
            }
        };
    }

    private static void watch(RequestRecord record, Runnable service) {
        try {
            service.run();
        } catch (Throwable exception) {
            raise(record, exception);
            throw exception;
        }
    }
}
