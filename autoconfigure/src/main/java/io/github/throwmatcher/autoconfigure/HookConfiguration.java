package io.github.throwmatcher.autoconfigure;

import io.github.throwmatcher.internal.context.BeanHook;
import io.github.throwmatcher.internal.context.BeanWatch;
import io.github.throwmatcher.internal.context.ContextHooks;
import io.github.throwmatcher.internal.run.ContextLife;
import io.github.throwmatcher.internal.source.Integrations;
import java.util.ArrayList;
import java.util.List;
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
        ContextHooks contextHooks = ContextHooks.in(context);
        contextHooks.belongTo(context);
        List<BeanHook> hooks = new ArrayList<>(Integrations.hooksFor(context));
        hooks.add(new ContextLife(contextHooks, context));
        return new BeanWatch(contextHooks, context.getBeanFactory(), hooks);
    }
}
