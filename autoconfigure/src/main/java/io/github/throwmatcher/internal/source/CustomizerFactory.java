package io.github.throwmatcher.internal.source;

import io.github.throwmatcher.internal.context.ContextHooks;
import io.github.throwmatcher.internal.core.BlindSpot;
import io.github.throwmatcher.internal.source.servlet.AnnouncingInterceptor;
import io.github.throwmatcher.internal.source.servlet.MockMvcFilter;
import io.github.throwmatcher.internal.source.webflux.WebTestClients;
import io.github.throwmatcher.internal.support.ByName;
import java.util.List;
import java.util.Optional;
import org.springframework.beans.factory.FactoryBean;
import org.springframework.context.ApplicationContext;
import org.springframework.test.web.servlet.setup.ConfigurableMockMvcBuilder;

/** Implements one of Boot's customizers of test clients without naming it, since they moved between Boot 3.5 and 4. */
public record CustomizerFactory<T>(Client client, Class<T> type, ApplicationContext context) implements FactoryBean<T> {

    /** A test client that Boot builds. Ahead-of-time processing can write an enum into a bean definition, and no lambda. */
    public enum Client {
        WEB_TEST_CLIENT(
                "web.reactive.function.client.WebClient",
                "webtestclient.autoconfigure.WebTestClientBuilderCustomizer",
                "test.web.reactive.server.WebTestClientBuilderCustomizer"),
        REST_TEST_CLIENT("web.client.RestClient", "resttestclient.autoconfigure.RestTestClientBuilderCustomizer"),
        MOCK_MVC(
                "web.servlet.DispatcherServlet",
                "webmvc.test.autoconfigure.MockMvcBuilderCustomizer",
                "test.autoconfigure.web.servlet.MockMvcBuilderCustomizer");

        private final String library;

        @SuppressWarnings("ImmutableEnumChecker")
        private final List<String> customizers;

        Client(String library, String... customizers) {
            this.library = library;
            this.customizers = List.of(customizers);
        }

        /** Finds Boot's interface. There is none where the client's library or Boot's support for it is absent. */
        public Optional<Class<?>> customizer(ClassLoader loader) {
            return ByName.find("org.springframework." + library, loader).stream()
                    .flatMap(present -> customizers.stream())
                    .flatMap(name -> ByName.find("org.springframework.boot." + name, loader).stream())
                    .findFirst();
        }
    }

    @Override
    public T getObject() {
        return type.cast(ByName.implement(type, this::customize));
    }

    @Override
    public Class<?> getObjectType() {
        return type;
    }

    private void customize(Object builder) {
        try {
            switch (client) {
                case WEB_TEST_CLIENT -> WebTestClients.hook(builder);
                case REST_TEST_CLIENT -> AnnouncingInterceptor.addTo(builder, context);
                case MOCK_MVC ->
                    MockMvcFilter.putFirst((ConfigurableMockMvcBuilder<?>) builder, ContextHooks.in(context));
            }
        } catch (RuntimeException | LinkageError failure) {
            ContextHooks.in(context)
                    .cannotSeeRequests(BlindSpot.ofBrokenHook(builder.getClass().getName(), failure));
        }
    }
}
