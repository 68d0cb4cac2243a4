package io.github.throwmatcher.autoconfigure;

import io.github.throwmatcher.internal.source.webflux.HttpHandlerDecorator;
import io.github.throwmatcher.internal.source.webflux.RecordingExceptionHandler;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Fallback;
import org.springframework.web.reactive.DispatcherHandler;
import org.springframework.web.server.adapter.WebHttpHandlerBuilder;
import reactor.core.publisher.Mono;

/** Goes by the handler bean, since a plain Spring test serves WebFlux from a context that is no web application. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnClass({DispatcherHandler.class, Mono.class})
@ConditionalOnBean(name = WebHttpHandlerBuilder.WEB_HANDLER_BEAN_NAME)
final class ReactiveConfiguration {

    /** Registers a finished object, since Spring asks a factory bean for its type only once that bean exists. */
    @Bean
    static BeanFactoryPostProcessor throwMatcherHttpHandlerDecoratorRegistration(ApplicationContext context) {
        return beans -> beans.registerSingleton("throwMatcherHttpHandlerDecorator", new HttpHandlerDecorator(context));
    }

    /** Never the one that is injected where an application has a handler of its own. */
    @Bean
    @Fallback
    RecordingExceptionHandler throwMatcherWebExceptionHandler() {
        return new RecordingExceptionHandler();
    }
}
