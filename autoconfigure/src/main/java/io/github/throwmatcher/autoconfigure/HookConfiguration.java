package io.github.throwmatcher.autoconfigure;

import io.github.throwmatcher.internal.context.BeanWatch;
import io.github.throwmatcher.internal.context.ContextHooks;
import io.github.throwmatcher.internal.integration.Integrations;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Role;

/** Shows the beans of a context to the hooks. */
@Configuration(proxyBeanMethods = false)
@Role(BeanDefinition.ROLE_INFRASTRUCTURE)
final class HookConfiguration {

    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static BeanWatch throwMatcherBeanWatch(ConfigurableApplicationContext context) {
        return new BeanWatch(ContextHooks.in(context), context.getBeanFactory(), Integrations.hooksFor(context));
    }
}
