package io.github.throwmatcher.internal.source.grpc;

import io.github.throwmatcher.internal.source.requests.Response;
import io.github.throwmatcher.internal.source.requests.TestClient;
import io.github.throwmatcher.internal.support.ByName;
import io.grpc.StatusException;
import io.grpc.StatusRuntimeException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Recognises the two exceptions in which gRPC's stubs report a status. */
public final class GrpcClients implements TestClient {

    /** Stands where an HTTP request has its path. */
    static String pathFor(Object status) {
        return "grpc:" + ByName.call(status, "getCode");
    }

    @Override
    public @Nullable Object linkIn(Object value) {
        return isStatus(value) ? Statuses.trailersOf(value) : null;
    }

    @Override
    public @Nullable Response describe(Object value) {
        return isStatus(value)
                ? new Response(
                        0, linkIn(value) != null, name -> null, List.of(pathFor(ByName.call(value, "getStatus"))))
                : null;
    }

    /** Loaded only where gRPC is present. */
    private static final class Statuses {
        static @Nullable Object trailersOf(Object exception) {
            return exception instanceof StatusException checked
                    ? checked.getTrailers()
                    : ((StatusRuntimeException) exception).getTrailers();
        }
    }

    private static boolean isStatus(Object value) {
        return ByName.extendsClass(value, "io.grpc.StatusRuntimeException")
                || ByName.extendsClass(value, "io.grpc.StatusException");
    }
}
