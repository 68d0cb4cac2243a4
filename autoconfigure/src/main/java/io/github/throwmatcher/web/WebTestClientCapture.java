package io.github.throwmatcher.web;

import io.github.throwmatcher.internal.source.webflux.WebTestClients;
import org.jspecify.annotations.Nullable;
import org.springframework.http.client.reactive.ClientHttpConnector;
import org.springframework.test.web.reactive.server.MockServerConfigurer;
import org.springframework.test.web.reactive.server.WebTestClient;
import org.springframework.test.web.reactive.server.WebTestClientConfigurer;
import org.springframework.web.server.adapter.WebHttpHandlerBuilder;

/**
 * Lets {@link ThrownMatchers} see the server of a WebTestClient that is built by hand.
 *
 * <pre>{@code
 * WebTestClient mock = WebTestClient.bindToController(controller).configureClient().apply(capturing()).build();
 * WebTestClient real = WebTestClient.bindToServer().baseUrl(url).apply(capturing()).build();
 * }</pre>
 *
 * <p>A real server must be the embedded one of a test context in this JVM.
 */
public final class WebTestClientCapture implements WebTestClientConfigurer, MockServerConfigurer {

    private WebTestClientCapture() {}

    /** For the {@code apply} of a client's builder or a mock server's, or for {@code mutateWith}. */
    public static WebTestClientCapture capturing() {
        return new WebTestClientCapture();
    }

    /** Called by the client's builder. */
    @Override
    public void afterConfigurerAdded(
            WebTestClient.Builder client,
            @Nullable WebHttpHandlerBuilder server,
            @Nullable ClientHttpConnector connector) {
        WebTestClients.hookClient(client, server, connector);
    }

    /** Called by the mock server's builder. */
    @Override
    public void beforeServerCreated(WebHttpHandlerBuilder server) {
        WebTestClients.hookServer(server);
    }
}
