package io.github.throwmatcher.autoconfigure;

import io.github.throwmatcher.internal.source.graphql.CarryingInterceptor;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Fallback;
import org.springframework.graphql.server.WebGraphQlInterceptor;

@Configuration(proxyBeanMethods = false)
@ConditionalOnClass(WebGraphQlInterceptor.class)
final class GraphQlConfiguration {

    /** Never the one that is injected where an application has an interceptor of its own. */
    @Bean
    @Fallback
    CarryingInterceptor throwMatcherGraphQlInterceptor() {
        return new CarryingInterceptor();
    }
}
