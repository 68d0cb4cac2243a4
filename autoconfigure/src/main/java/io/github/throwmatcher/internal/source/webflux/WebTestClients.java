package io.github.throwmatcher.internal.source.webflux;

import io.github.throwmatcher.internal.source.servlet.MockMvcFilter;
import io.github.throwmatcher.internal.support.Copies;
import io.github.throwmatcher.internal.support.PrivateField;
import org.jspecify.annotations.Nullable;
import org.springframework.http.client.reactive.ClientHttpConnector;
import org.springframework.test.web.reactive.server.HttpHandlerConnector;
import org.springframework.test.web.reactive.server.WebTestClient;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.web.server.adapter.WebHttpHandlerBuilder;

/** Hooks a WebTestClient, and the server too where the client holds it. Hooking twice changes nothing. */
public final class WebTestClients {

    private static final String OVER_MOCK_MVC = "org.springframework.test.web.servlet.client.MockMvcHttpConnector";

    private WebTestClients() {}

    /** Hooks the client that Boot builds. */
    public static void hook(Object builder) {
        ((WebTestClient.Builder) builder).apply(WebTestClients::hookClient);
    }

    public static void hookClient(
            WebTestClient.Builder client,
            @Nullable WebHttpHandlerBuilder server,
            @Nullable ClientHttpConnector connector) {
        if (connector != null && connector.getClass().getName().equals(OVER_MOCK_MVC)) {
            // The client's result carries the MvcResult, and that carries the record.
            MockMvc mvc = MockMvcFilter.putFirst(PrivateField.read(connector, "mockMvc", MockMvc.class));
            Object postProcessors = PrivateField.read(connector, "requestPostProcessors");
            client.clientConnector((ClientHttpConnector) Copies.construct(connector.getClass(), mvc, postProcessors));
            return;
        }
        if (server != null) {
            hookServer(server);
        }
        boolean overNetwork = connector == null ? server == null : !(connector instanceof HttpHandlerConnector);
        client.filters(filters -> {
            filters.removeIf(AnnouncingFilter.class::isInstance);
            filters.add(0, new AnnouncingFilter(overNetwork));
        });
    }

    public static void hookServer(WebHttpHandlerBuilder server) {
        server.exceptionHandlers(handlers -> {
            if (handlers.stream().noneMatch(RecordingExceptionHandler.class::isInstance)) {
                handlers.add(0, new RecordingExceptionHandler());
                server.filter(HandlerVisits.lastFilter());
                server.httpHandlerDecorator(RecordingHttpHandler::around);
            }
        });
    }
}
