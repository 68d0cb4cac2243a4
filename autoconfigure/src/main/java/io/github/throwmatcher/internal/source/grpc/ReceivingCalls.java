package io.github.throwmatcher.internal.source.grpc;

import io.github.throwmatcher.internal.context.ContextHooks;
import io.github.throwmatcher.internal.source.requests.OutgoingRequests;
import io.github.throwmatcher.internal.source.requests.RequestRecord;
import io.github.throwmatcher.internal.source.requests.RequestRecords;
import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerInterceptor;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The server's first interceptor. It takes our metadata out, and has the rest of the call run as work of its sender. */
record ReceivingCalls(ContextHooks contextHooks) implements ServerInterceptor {
    /** The full names of the methods that any hooked server has. A call of any other goes to a server that we do not know. */
    static final Set<String> METHODS = ConcurrentHashMap.newKeySet();

    @Override
    public <Q, R> ServerCall.Listener<Q> interceptCall(
            ServerCall<Q, R> call, Metadata headers, ServerCallHandler<Q, R> next) {
        String id = headers.get(AnnouncingCalls.ID);
        headers.discardAll(AnnouncingCalls.ID);
        RequestRecord record = RequestRecords.receiveOverNetwork(id, OutgoingRequests.ANY_PORT);
        return record == null
                ? next.startCall(call, headers)
                : new ServedCall<>(call, record).start(contextHooks, headers, next);
    }
}
