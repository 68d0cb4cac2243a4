package io.github.throwmatcher.internal.source.clients;

import io.github.throwmatcher.internal.source.requests.Response;
import io.github.throwmatcher.internal.source.requests.TestClient;
import io.github.throwmatcher.internal.support.ByName;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Recognises the responses of {@code java.net.http}, a module that a runtime image may leave out. */
public final class JdkClient implements TestClient {

    @Override
    public @Nullable Response describe(Object value) {
        if (!ByName.isA(value, "java.net.http.HttpResponse")) {
            return null;
        }
        List<String> paths = new ArrayList<>();
        for (Object hop = value; hop != null; hop = ((Optional<?>) ByName.call(hop, "previousResponse")).orElse(null)) {
            String path = ((URI) ByName.call(hop, "uri")).getRawPath();
            paths.add(path.isEmpty() ? "/" : path);
        }
        Map<?, ?> headers = (Map<?, ?>) ByName.call(value, "headers", "map");
        return new Response(
                (Integer) ByName.call(value, "statusCode"),
                true,
                name -> headers.get(name) instanceof List<?> values ? String.valueOf(values.get(0)) : null,
                paths);
    }
}
