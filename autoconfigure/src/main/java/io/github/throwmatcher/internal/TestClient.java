package io.github.throwmatcher.internal;

import io.github.throwmatcher.internal.capture.reactive.WebTestClients;
import io.github.throwmatcher.internal.capture.servlet.AnnouncingInterceptor;
import io.github.throwmatcher.internal.capture.servlet.MockMvcFilter;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.util.ClassUtils;

/** The clients that Boot builds for a test. */
public enum TestClient {
    MOCK_MVC,
    WEB_TEST_CLIENT,
    REST_TEST_CLIENT;

    /** Null where the client's library or Boot's support for it is absent. */
    public @Nullable Class<?> customizerType(ClassLoader classLoader) {
        if (ClassUtils.isPresent(library(), classLoader)) {
            for (String name : customizerNames()) {
                if (ClassUtils.isPresent(name, classLoader)) {
                    return ClassUtils.resolveClassName(name, classLoader);
                }
            }
        }
        return null;
    }

    void hook(Object builder, ApplicationContext context) {
        switch (this) {
            case MOCK_MVC -> MockMvcFilter.putFirstIn(builder, context);
            case WEB_TEST_CLIENT -> WebTestClients.hook(builder);
            case REST_TEST_CLIENT -> AnnouncingInterceptor.addTo(builder, context);
        }
    }

    private String library() {
        return switch (this) {
            case MOCK_MVC -> "org.springframework.web.servlet.DispatcherServlet";
            case WEB_TEST_CLIENT -> "org.springframework.web.reactive.function.client.WebClient";
            case REST_TEST_CLIENT -> "org.springframework.web.client.RestClient";
        };
    }

    private List<String> customizerNames() {
        return switch (this) {
            case MOCK_MVC ->
                List.of(
                        "org.springframework.boot.webmvc.test.autoconfigure.MockMvcBuilderCustomizer",
                        "org.springframework.boot.test.autoconfigure.web.servlet.MockMvcBuilderCustomizer");
            case WEB_TEST_CLIENT ->
                List.of(
                        "org.springframework.boot.webtestclient.autoconfigure.WebTestClientBuilderCustomizer",
                        "org.springframework.boot.test.web.reactive.server.WebTestClientBuilderCustomizer");
            case REST_TEST_CLIENT ->
                List.of("org.springframework.boot.resttestclient.autoconfigure.RestTestClientBuilderCustomizer");
        };
    }
}
