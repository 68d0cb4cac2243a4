package io.github.throwmatcher.internal.integration.resttestclient;

import io.github.throwmatcher.internal.context.ContextHooks;
import io.github.throwmatcher.internal.http.RequestRecord;
import io.github.throwmatcher.internal.http.RequestRecords;
import io.github.throwmatcher.internal.integration.mockmvc.MockMvcFilter;
import java.io.IOException;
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

    /** For the client that Boot builds, which talks to a real server whenever the context has one. */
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
        RequestRecords.announce(headers::getFirst, headers::set, RequestRecords.REST_TEST_CLIENT_ID, overNetwork);
        ClientHttpResponse response = execution.execute(request, body);
        RequestRecord record = RequestRecords.find(headers.getFirst(RequestRecords.NETWORK_ID));
        return record == null
                ? response
                : new BrokenOffResponse(
                        response,
                        record,
                        request.getMethod() + " " + request.getURI().getPath());
    }

    private static boolean hasServer(ApplicationContext context) {
        return context instanceof WebApplicationContext web && !(web.getServletContext() instanceof MockServletContext);
    }
}
