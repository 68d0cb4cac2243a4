package io.github.throwmatcher.autoconfigure;

import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.internal.context.ContextHooks;
import io.github.throwmatcher.internal.context.SettingsReader;
import java.util.List;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.AutoConfigurationPackages;
import org.springframework.boot.autoconfigure.AutoConfigureOrder;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Conditional;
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
@Conditional(EnabledCondition.class)
@Import(HookSelector.class)
@Role(BeanDefinition.ROLE_INFRASTRUCTURE)
public final class ThrowMatcherAutoConfiguration {

    ThrowMatcherAutoConfiguration() {}

    @Bean(ContextHooks.BEAN_NAME)
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static ContextHooks contextHooks(ConfigurableApplicationContext context) {
        return new ContextHooks(
                SingletonSupplier.of(
                        () -> SettingsReader.of(context.getEnvironment()).read(packagesOf(context))),
                ContextHooks.in(context.getParent()));
    }

    @Bean
    @ConditionalOnMissingBean
    ThrowMatcher throwMatcher(ApplicationContext context) {
        ThrowMatcher matcher = ThrowMatcher.create();
        // No post-processor injects into a synthetic bean.
        context.getAutowireCapableBeanFactory().autowireBean(matcher);
        return matcher;
    }

    private static List<String> packagesOf(ConfigurableApplicationContext context) {
        return AutoConfigurationPackages.has(context.getBeanFactory())
                ? AutoConfigurationPackages.get(context.getBeanFactory())
                : List.of();
    }
}
