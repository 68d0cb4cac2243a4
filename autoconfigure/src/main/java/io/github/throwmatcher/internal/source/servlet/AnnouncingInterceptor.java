package io.github.throwmatcher.internal.source.servlet;

import io.github.throwmatcher.internal.context.ContextHooks;
import io.github.throwmatcher.internal.source.requests.NetworkHeader;
import io.github.throwmatcher.internal.source.requests.RequestRecord;
import io.github.throwmatcher.internal.source.requests.RequestRecords;
import io.github.throwmatcher.internal.support.Proxies;
import java.io.IOException;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import org.springframework.context.ApplicationContext;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpRequest;
import org.springframework.http.client.ClientHttpRequestExecution;
import org.springframework.http.client.ClientHttpRequestInterceptor;
import org.springframework.http.client.ClientHttpResponse;
import org.springframework.mock.web.MockServletContext;
import org.springframework.test.web.servlet.client.RestTestClient;
import org.springframework.web.context.WebApplicationContext;

/** Announces a RestTestClient's requests to the server. */
public record AnnouncingInterceptor(boolean overNetwork) implements ClientHttpRequestInterceptor {

    /** Hooks the client that Boot builds, which talks to a real server whenever the context has one. */
    public static void addTo(Object clientBuilder, ApplicationContext context) {
        boolean overNetwork = context.getEnvironment().containsProperty("local.server.port") || hasServer(context);
        if (clientBuilder instanceof RestTestClient.WebAppContextSetupBuilder mock) {
            mock.configureServer(server -> MockMvcFilter.putFirst(server, ContextHooks.in(context)));
        }
        ((RestTestClient.Builder<?>) clientBuilder).requestInterceptor(new AnnouncingInterceptor(overNetwork));
    }

    @Override
    public ClientHttpResponse intercept(HttpRequest request, byte[] body, ClientHttpRequestExecution execution)
            throws IOException {
        HttpHeaders headers = request.getHeaders();
        String id = headers.getFirst(RequestRecords.REST_TEST_CLIENT_ID);
        String ofResult = id == null ? null : RequestRecords.announceInProcess(id);
        if (ofResult != null) {
            headers.set(RequestRecords.REST_TEST_CLIENT_ID, ofResult);
        }
        if (!overNetwork) {
            return execution.execute(request, body);
        }
        String onWire = RequestRecords.announceOverNetwork();
        RequestRecord record = Objects.requireNonNull(RequestRecords.find(onWire));
        RequestRecords.link(ofResult != null ? ofResult : onWire, record);
        headers.set(RequestRecords.NETWORK_ID, onWire);
        try {
            String name = request.getMethod() + " " + request.getURI().getPath();
            return Proxies.around(
                    execution.execute(request, body), new BrokenOffResponse(record, name, new AtomicBoolean()));
        } finally {
            NetworkHeader.removeFrom(headers);
        }
    }

    private static boolean hasServer(ApplicationContext context) {
        return context instanceof WebApplicationContext web && !(web.getServletContext() instanceof MockServletContext);
    }
}
