package io.github.throwmatcher.web;

import io.github.throwmatcher.internal.source.servlet.AnnouncingInterceptor;
import org.springframework.http.client.ClientHttpRequestInterceptor;

/**
 * Lets {@link ThrownMatchers} see the real server of a RestTestClient that is built by hand. On a mock server, use
 * {@link MockMvcCapture}.
 *
 * <pre>{@code
 * RestTestClient client = RestTestClient.bindToServer().baseUrl(url).requestInterceptor(capturing()).build();
 * }</pre>
 */
public final class RestTestClientCapture {

    private RestTestClientCapture() {}

    /** For the builder's {@code requestInterceptor}. */
    public static ClientHttpRequestInterceptor capturing() {
        return new AnnouncingInterceptor(true);
    }
}
