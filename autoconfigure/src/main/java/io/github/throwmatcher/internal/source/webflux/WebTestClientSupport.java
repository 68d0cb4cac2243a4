package io.github.throwmatcher.internal.source.webflux;

import io.github.throwmatcher.internal.source.requests.RequestResult;
import io.github.throwmatcher.internal.source.requests.TestClient;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Recognises WebTestClient's types. */
public final class WebTestClientSupport implements TestClient {

    @Override
    public @Nullable RequestResult read(Object value) {
        return value.getClass().getName().startsWith("org.springframework.test.web.reactive.")
                ? WebTestClientResults.of(value)
                : null;
    }

    @Override
    public Customizer customizer() {
        return new Customizer(
                "org.springframework.web.reactive.function.client.WebClient",
                List.of(
                        "org.springframework.boot.webtestclient.autoconfigure.WebTestClientBuilderCustomizer",
                        "org.springframework.boot.test.web.reactive.server.WebTestClientBuilderCustomizer"),
                (builder, context) -> WebTestClients.hook(builder));
    }
}
