package io.github.throwmatcher.internal.integration.jdkclient;

import io.github.throwmatcher.internal.http.Response;
import io.github.throwmatcher.internal.http.client.TestClient;
import io.github.throwmatcher.internal.reflect.ByName;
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
