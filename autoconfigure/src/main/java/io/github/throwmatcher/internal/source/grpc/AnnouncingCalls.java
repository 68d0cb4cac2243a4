package io.github.throwmatcher.internal.source.grpc;

import io.github.throwmatcher.internal.source.requests.RequestRecords;
import io.grpc.CallOptions;
import io.grpc.Channel;
import io.grpc.ClientCall;
import io.grpc.ClientInterceptor;
import io.grpc.ForwardingClientCall.SimpleForwardingClientCall;
import io.grpc.ForwardingClientCallListener.SimpleForwardingClientCallListener;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.Status;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The client's last interceptor. It tells the server whose call it is, in metadata that no other interceptor sees. */
final class AnnouncingCalls implements ClientInterceptor {

    static final Metadata.Key<String> ID = Metadata.Key.of(RequestRecords.NETWORK_ID, Metadata.ASCII_STRING_MARSHALLER);

    /** A server in process has the authority "localhost" too. Calls to any other host are left as they are. */
    private static final Pattern THIS_HOST =
            Pattern.compile("(localhost|127(\\.\\d+){3}|0\\.0\\.0\\.0|\\[[0:]*1?])(:\\d+)?");

    @Override
    public <Q, R> ClientCall<Q, R> interceptCall(MethodDescriptor<Q, R> method, CallOptions options, Channel next) {
        ClientCall<Q, R> call = next.newCall(method, options);
        // A server of the test's own never says that a stream has arrived, so such a stream is left alone.
        boolean isKnown = method.getType() == MethodDescriptor.MethodType.UNARY
                || ReceivingCalls.METHODS.contains(method.getFullMethodName());
        return isKnown && THIS_HOST.matcher(String.valueOf(next.authority())).matches()
                ? new Announced<>(call, method, options)
                : call;
    }

    private static final class Announced<Q, R> extends SimpleForwardingClientCall<Q, R> {

        private final MethodDescriptor<Q, R> method;
        private final CallOptions options;
        private volatile @Nullable ClientSide sending;

        Announced(ClientCall<Q, R> call, MethodDescriptor<Q, R> method, CallOptions options) {
            super(call);
            this.options = options;
            this.method = method;
        }

        @Override
        public void start(Listener<R> listener, Metadata headers) {
            String id = RequestRecords.announceOverNetwork();
            ClientSide begun = new ClientSide(Objects.requireNonNull(RequestRecords.find(id)), method, options);
            sending = begun;
            Metadata withId = new Metadata();
            withId.merge(headers);
            if (ReceivingCalls.METHODS.contains(method.getFullMethodName())) {
                withId.put(ID, id);
            }
            try {
                super.start(noting(listener, id, begun), withId);
            } catch (RuntimeException | Error refused) {
                begun.answered();
                throw refused;
            }
        }

        @Override
        public void sendMessage(Q message) {
            step();
            super.sendMessage(message);
        }

        @Override
        public void halfClose() {
            step();
            super.halfClose();
        }

        private void step() {
            ClientSide begun = sending;
            if (begun != null) {
                begun.step();
            }
        }
    }

    private static <R> ClientCall.Listener<R> noting(ClientCall.Listener<R> own, String id, ClientSide sending) {
        return new SimpleForwardingClientCallListener<>(own) {
            @Override
            public void onHeaders(Metadata headers) {
                sending.answered();
                super.onHeaders(headers);
            }

            /** Each stub puts these very trailers into the exception that it throws. */
            @Override
            public void onClose(Status status, Metadata trailers) {
                RequestRecords.link(trailers, RequestRecords.find(id));
                sending.answered();
                super.onClose(status, trailers);
            }
        };
    }
}
