package io.github.throwmatcher.autoconfigure;

import io.github.throwmatcher.internal.background.async.AsyncMethodHook;
import io.github.throwmatcher.internal.background.event.ListenerResultHook;
import io.github.throwmatcher.internal.background.event.MulticasterHook;
import io.github.throwmatcher.internal.background.event.TransactionHook;
import io.github.throwmatcher.internal.background.executor.ExecutorBeans;
import io.github.throwmatcher.internal.background.message.jms.JmsHook;
import io.github.throwmatcher.internal.background.message.kafka.KafkaHook;
import io.github.throwmatcher.internal.context.BeanHook;
import io.github.throwmatcher.internal.context.BeanWatch;
import io.github.throwmatcher.internal.context.Installation;
import io.github.throwmatcher.internal.request.TestClient;
import io.github.throwmatcher.internal.request.client.Clients;
import io.github.throwmatcher.internal.request.server.graphql.GraphQlHook;
import io.github.throwmatcher.internal.request.server.security.SecurityHook;
import io.github.throwmatcher.internal.request.server.servlet.ResolverHook;
import io.github.throwmatcher.internal.request.server.webflux.DispatcherHook;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Role;
import org.springframework.util.ClassUtils;

/** Lists the hooks that look at beans. */
@Configuration(proxyBeanMethods = false)
@Role(BeanDefinition.ROLE_INFRASTRUCTURE)
final class HookConfiguration {

    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static BeanWatch throwMatcherBeanWatch(ConfigurableApplicationContext context) {
        Installation installation = Installation.in(context);
        Predicate<String> present = type -> ClassUtils.isPresent(type, context.getClassLoader());
        List<BeanHook> hooks = new ArrayList<>();
        hooks.add(new AsyncMethodHook(installation, context));
        hooks.add(new ExecutorBeans(installation));
        hooks.add(new MulticasterHook(installation));
        hooks.add(new ListenerResultHook());
        if (present.test("org.springframework.transaction.TransactionExecutionListener")) {
            hooks.add(new TransactionHook(installation, context));
        }
        if (present.test("org.springframework.web.servlet.DispatcherServlet")
                && present.test("jakarta.servlet.Filter")) {
            hooks.add(new ResolverHook());
        }
        if (present.test("org.springframework.web.reactive.DispatcherHandler")
                && present.test("reactor.core.publisher.Mono")) {
            hooks.add(new DispatcherHook());
        }
        if (present.test("org.springframework.security.web.SecurityFilterChain")) {
            hooks.add(new SecurityHook());
        }
        if (present.test("org.springframework.graphql.ExecutionGraphQlService")) {
            hooks.add(new GraphQlHook(installation));
        }
        if (present.test("org.springframework.kafka.core.KafkaTemplate")) {
            hooks.add(new KafkaHook(installation, context));
        }
        if (present.test("org.springframework.jms.core.JmsTemplate") && present.test("jakarta.jms.Message")) {
            hooks.add(new JmsHook(installation));
        }
        Clients.ALL.stream().map(TestClient::beanHook).filter(Objects::nonNull).forEach(hooks::add);
        return new BeanWatch(installation, context.getBeanFactory(), hooks);
    }
}
