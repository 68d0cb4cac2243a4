package io.github.throwmatcher.autoconfigure;

import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.internal.context.ContextHooks;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.AutoConfigureOrder;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.Role;
import org.springframework.core.Ordered;
import org.springframework.util.function.SingletonSupplier;

/**
 * Gives a test context the {@link ThrowMatcher} bean and the hooks. Exclude it, or set
 * {@code throwmatcher.enabled=false}, to have neither.
 */
@AutoConfiguration
@AutoConfigureOrder(Ordered.LOWEST_PRECEDENCE)
@ConditionalOnProperty(name = "throwmatcher.enabled", havingValue = "true", matchIfMissing = true)
@Import(HookSelector.class)
@Role(BeanDefinition.ROLE_INFRASTRUCTURE)
public final class ThrowMatcherAutoConfiguration {

    ThrowMatcherAutoConfiguration() {}

    @Bean(ContextHooks.BEAN_NAME)
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static ContextHooks contextHooks(ConfigurableApplicationContext context) {
        return new ContextHooks(
                SingletonSupplier.of(() -> ThrowMatcherProperties.in(context)), ContextHooks.in(context.getParent()));
    }

    @Bean
    @ConditionalOnMissingBean
    ThrowMatcher throwMatcher(ApplicationContext context) {
        ThrowMatcher matcher = ThrowMatcher.create();
        context.getAutowireCapableBeanFactory()
                .autowireBean(matcher); // No post-processor does that for a synthetic bean.
        return matcher;
    }
}
