package io.github.throwmatcher.internal.source.grpc;

import io.github.throwmatcher.internal.source.requests.Response;
import io.grpc.Status;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the two exceptions in which gRPC's stubs report a status. It is loaded only once one of those is met. */
public final class GrpcClients {

    private GrpcClients() {}

    /** Returns the trailers, which {@link AnnouncingCalls} links to the call's record. An exception that no stub has made has none. */
    public static @Nullable Object trailersOf(Object exception) {
        return Status.trailersFromThrowable((Throwable) exception);
    }

    public static Response describe(Object exception) {
        return new Response(
                0, trailersOf(exception) != null, name -> null, List.of(pathFor(Status.fromThrowable((Throwable)
                        exception))));
    }

    /** The status stands where an HTTP request has its path. */
    static String pathFor(Status status) {
        return "grpc:" + status.getCode();
    }
}
