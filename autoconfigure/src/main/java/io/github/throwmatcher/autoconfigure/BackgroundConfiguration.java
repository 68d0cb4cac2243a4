package io.github.throwmatcher.autoconfigure;

import io.github.throwmatcher.internal.background.ExecutorBeans;
import io.github.throwmatcher.internal.background.async.AsyncMethodHook;
import io.github.throwmatcher.internal.background.event.TransactionalListenerHook;
import io.github.throwmatcher.internal.context.Installation;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Role;

@Configuration(proxyBeanMethods = false)
@Role(BeanDefinition.ROLE_INFRASTRUCTURE)
final class BackgroundConfiguration {

    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static AsyncMethodHook throwMatcherAsyncMethodHook(ApplicationContext context) {
        return new AsyncMethodHook(Installation.in(context), context);
    }

    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static ExecutorBeans throwMatcherExecutorBeans(ApplicationContext context) {
        return new ExecutorBeans(Installation.in(context));
    }

    @Bean
    @ConditionalOnClass(name = "org.springframework.transaction.event.TransactionalApplicationListener")
    TransactionalListenerHook throwMatcherTransactionalListenerHook(ApplicationContext context) {
        return new TransactionalListenerHook(context);
    }
}
