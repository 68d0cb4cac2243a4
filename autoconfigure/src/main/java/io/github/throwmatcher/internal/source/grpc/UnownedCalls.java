package io.github.throwmatcher.internal.source.grpc;

import io.grpc.ClientCall;
import io.grpc.ForwardingClientCall.SimpleForwardingClientCall;
import io.grpc.ForwardingClientCallListener.SimpleForwardingClientCallListener;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.Status;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;

/**
 * Counts the calls that were made while no assertion was open, and have not yet reached a server. They carry no metadata of
 * ours, so one that arrives a moment later would look like a call of the next assertion's on a channel that is built by hand.
 */
final class UnownedCalls {

    private static final Map<String, Queue<Object>> ON_THEIR_WAY = new ConcurrentHashMap<>();

    private UnownedCalls() {}

    static <Q, R> ClientCall<Q, R> count(ClientCall<Q, R> call, MethodDescriptor<Q, R> method) {
        Queue<Object> calls = of(method);
        return new SimpleForwardingClientCall<>(call) {
            @Override
            public void start(Listener<R> listener, Metadata headers) {
                calls.add(call);
                super.start(
                        new SimpleForwardingClientCallListener<>(listener) {
                            @Override
                            public void onClose(Status status, Metadata trailers) {
                                calls.remove(call); // In case it never reached a server of ours.
                                super.onClose(status, trailers);
                            }
                        },
                        headers);
            }
        };
    }

    /** A call with no metadata of ours has arrived. Returns whether it is taken for one of these. */
    static boolean includeArrived(MethodDescriptor<?, ?> method) {
        return of(method).poll() != null;
    }

    private static Queue<Object> of(MethodDescriptor<?, ?> method) {
        return ON_THEIR_WAY.computeIfAbsent(method.getFullMethodName(), first -> new ConcurrentLinkedQueue<>());
    }
}
