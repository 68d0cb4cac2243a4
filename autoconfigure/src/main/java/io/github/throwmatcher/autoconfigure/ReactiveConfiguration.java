package io.github.throwmatcher.autoconfigure;

import io.github.throwmatcher.internal.integration.webflux.RecordingExceptionHandler;
import io.github.throwmatcher.internal.integration.webflux.RecordingHttpHandler;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Fallback;
import org.springframework.http.server.reactive.HttpHandlerDecoratorFactory;
import org.springframework.web.reactive.DispatcherHandler;
import org.springframework.web.server.adapter.WebHttpHandlerBuilder;
import reactor.core.publisher.Mono;

/** Goes by the handler bean, since a plain Spring test serves WebFlux from a context that is no web application. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnClass({DispatcherHandler.class, Mono.class})
@ConditionalOnBean(name = WebHttpHandlerBuilder.WEB_HANDLER_BEAN_NAME)
final class ReactiveConfiguration {

    @Bean
    HttpHandlerDecoratorFactory throwMatcherHttpHandlerDecorator(ApplicationContext context) {
        return server -> RecordingHttpHandler.around(server, context);
    }

    /** Never the one that is injected where an application has a handler of its own. */
    @Bean
    @Fallback
    RecordingExceptionHandler throwMatcherWebExceptionHandler() {
        return new RecordingExceptionHandler();
    }
}
