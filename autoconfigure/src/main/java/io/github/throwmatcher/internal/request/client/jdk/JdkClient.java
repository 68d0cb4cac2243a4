package io.github.throwmatcher.internal.request.client.jdk;

import io.github.throwmatcher.internal.request.Response;
import io.github.throwmatcher.internal.request.TestClient;
import io.github.throwmatcher.internal.support.ByName;
import org.jspecify.annotations.Nullable;

/** Recognises the responses of {@code java.net.http}, a module that a runtime image may leave out. */
public final class JdkClient implements TestClient {

    @Override
    public @Nullable Response describe(Object value) {
        return ByName.isA(value, "java.net.http.HttpResponse")
                ? new Response((Integer) ByName.call(value, "statusCode"), true)
                : null;
    }
}
