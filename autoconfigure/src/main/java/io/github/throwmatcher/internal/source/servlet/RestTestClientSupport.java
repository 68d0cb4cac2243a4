package io.github.throwmatcher.internal.source.servlet;

import io.github.throwmatcher.internal.source.requests.RequestResult;
import io.github.throwmatcher.internal.source.requests.TestClient;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Recognises RestTestClient's types. */
public final class RestTestClientSupport implements TestClient {

    @Override
    public @Nullable RequestResult read(Object value) {
        return value.getClass().getName().startsWith("org.springframework.test.web.servlet.client.")
                ? RestTestClientResults.of(value)
                : null;
    }

    @Override
    public Customizer customizer() {
        return new Customizer(
                "org.springframework.web.client.RestClient",
                List.of("org.springframework.boot.resttestclient.autoconfigure.RestTestClientBuilderCustomizer"),
                (builder, context) -> AnnouncingInterceptor.addTo(builder, context));
    }
}
