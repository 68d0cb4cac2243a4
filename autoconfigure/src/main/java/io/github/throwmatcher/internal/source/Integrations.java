package io.github.throwmatcher.internal.source;

import io.github.throwmatcher.internal.context.BeanHook;
import io.github.throwmatcher.internal.context.ContextHooks;
import io.github.throwmatcher.internal.source.async.AsyncMethodHook;
import io.github.throwmatcher.internal.source.clients.TestRestTemplateHook;
import io.github.throwmatcher.internal.source.events.ListenerResultHook;
import io.github.throwmatcher.internal.source.events.MulticasterHook;
import io.github.throwmatcher.internal.source.events.TransactionHook;
import io.github.throwmatcher.internal.source.graphql.GraphQlHook;
import io.github.throwmatcher.internal.source.grpc.GrpcHook;
import io.github.throwmatcher.internal.source.jersey.JerseyHook;
import io.github.throwmatcher.internal.source.jms.JmsHook;
import io.github.throwmatcher.internal.source.kafka.KafkaHook;
import io.github.throwmatcher.internal.source.rabbit.RabbitHook;
import io.github.throwmatcher.internal.source.security.SecurityHook;
import io.github.throwmatcher.internal.source.servlet.ResolverHook;
import io.github.throwmatcher.internal.source.threads.ExecutorBeans;
import io.github.throwmatcher.internal.source.webflux.DispatcherHook;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import org.springframework.context.ConfigurableApplicationContext;

/** Lists every library whose beans are hooked. A new source is one package beside this class, and one line here. */
public final class Integrations {

    private static final List<Integration> ALL = List.of(
            hook("@Async methods", (hooks, context) -> new AsyncMethodHook(hooks, context)),
            hook("executors", (hooks, context) -> (bean, name) -> ExecutorBeans.add(BeanHook.targetOf(bean), name)),
            hook("event multicasters", (hooks, context) -> new MulticasterHook(hooks)),
            hook("the results of event listeners", (hooks, context) -> new ListenerResultHook()),
            hook("Jersey", (hooks, context) -> new JerseyHook(), "org.glassfish.jersey.server.ResourceConfig"),
            hook(
                    "transactions",
                    (hooks, context) -> new TransactionHook(hooks, context),
                    "org.springframework.transaction.TransactionExecutionListener"),
            hook(
                    "Spring MVC",
                    (hooks, context) -> new ResolverHook(),
                    "org.springframework.web.servlet.DispatcherServlet",
                    "jakarta.servlet.Filter"),
            hook(
                    "WebFlux",
                    (hooks, context) -> new DispatcherHook(),
                    "org.springframework.web.reactive.DispatcherHandler",
                    "reactor.core.publisher.Mono"),
            hook(
                    "Spring Security",
                    (hooks, context) -> new SecurityHook(),
                    "org.springframework.security.web.SecurityFilterChain"),
            hook(
                    "Spring for GraphQL",
                    (hooks, context) -> new GraphQlHook(hooks, context),
                    "org.springframework.graphql.ExecutionGraphQlService"),
            hook(
                    "Kafka",
                    (hooks, context) -> new KafkaHook(hooks, context),
                    "org.springframework.kafka.core.KafkaTemplate"),
            hook(
                    "JMS",
                    (hooks, context) -> new JmsHook(hooks),
                    "org.springframework.jms.core.JmsTemplate",
                    "jakarta.jms.Message"),
            hook(
                    "RabbitMQ",
                    (hooks, context) -> new RabbitHook(hooks),
                    "org.springframework.amqp.rabbit.core.RabbitTemplate"),
            hook(
                    "gRPC",
                    (hooks, context) -> new GrpcHook(context),
                    "org.springframework.grpc.server.service.GrpcServiceSpec",
                    "io.grpc.ServerCall"),
            hook(
                    "TestRestTemplate",
                    (hooks, context) -> new TestRestTemplateHook(),
                    "org.springframework.web.client.RestTemplate"));

    private Integrations() {}

    public static List<BeanHook> hooksFor(ConfigurableApplicationContext context) {
        return ALL.stream()
                .map(integration -> integration.hookFor(context))
                .filter(Objects::nonNull)
                .toList();
    }

    private static Integration hook(
            String name, BiFunction<ContextHooks, ConfigurableApplicationContext, BeanHook> hook, String... needs) {
        return new Integration(name, List.of(needs), hook);
    }
}
