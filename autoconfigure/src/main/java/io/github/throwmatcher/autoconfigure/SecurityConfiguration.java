package io.github.throwmatcher.autoconfigure;

import io.github.throwmatcher.internal.context.Installation;
import io.github.throwmatcher.internal.request.server.security.SecurityHook;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Role;

@Configuration(proxyBeanMethods = false)
@ConditionalOnClass(name = "org.springframework.security.web.SecurityFilterChain")
@Role(BeanDefinition.ROLE_INFRASTRUCTURE)
final class SecurityConfiguration {

    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static SecurityHook throwMatcherSecurityHook(ApplicationContext context) {
        return new SecurityHook(Installation.in(context));
    }
}
