package io.github.throwmatcher.internal.source;

import io.github.throwmatcher.internal.context.BeanHook;
import io.github.throwmatcher.internal.context.ContextHooks;
import io.github.throwmatcher.internal.core.DebugLog;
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
import io.github.throwmatcher.internal.support.ByName;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.springframework.context.ConfigurableApplicationContext;

/** Lists every library whose beans are hooked. A new source is one package beside this class, and one line here. */
public final class Integrations {

    private static final String SPRING = "org.springframework.";

    private final ConfigurableApplicationContext context;
    private final List<BeanHook> found = new ArrayList<>();

    private Integrations(ConfigurableApplicationContext context) {
        this.context = context;
        ContextHooks hooks = ContextHooks.in(context);
        add("@Async methods", () -> new AsyncMethodHook(hooks, context));
        add("executors", () -> new ExecutorBeans());
        add("event multicasters", () -> new MulticasterHook(hooks));
        add("the results of event listeners", () -> new ListenerResultHook());
        add("Jersey", () -> new JerseyHook(), "org.glassfish.jersey.server.ResourceConfig");
        add(
                "transactions",
                () -> new TransactionHook(hooks, context),
                SPRING + "transaction.TransactionExecutionListener");
        add("Spring MVC", () -> new ResolverHook(), SPRING + "web.servlet.DispatcherServlet", "jakarta.servlet.Filter");
        add(
                "WebFlux",
                () -> new DispatcherHook(),
                SPRING + "web.reactive.DispatcherHandler",
                "reactor.core.publisher.Mono");
        add("Spring Security", () -> new SecurityHook(), SPRING + "security.web.SecurityFilterChain");
        add("Spring for GraphQL", () -> new GraphQlHook(hooks, context), SPRING + "graphql.ExecutionGraphQlService");
        add("Kafka", () -> new KafkaHook(hooks, context), SPRING + "kafka.core.KafkaTemplate");
        add("JMS", () -> new JmsHook(hooks), SPRING + "jms.core.JmsTemplate", "jakarta.jms.Message");
        add("RabbitMQ", () -> new RabbitHook(hooks), SPRING + "amqp.rabbit.core.RabbitTemplate");
        add("gRPC", () -> new GrpcHook(context), SPRING + "grpc.server.service.GrpcServiceSpec", "io.grpc.ServerCall");
        add("TestRestTemplate", () -> new TestRestTemplateHook(), SPRING + "web.client.RestTemplate");
    }

    /** Makes the hooks for one context, of each library that it has. */
    public static List<BeanHook> hooksFor(ConfigurableApplicationContext context) {
        return new Integrations(context).found;
    }

    /**
     * Adds a library's hook, unless one of the classes that it needs is absent.
     *
     * @param hook has to be a lambda, since a constructor reference would load the library
     */
    private void add(String library, Supplier<BeanHook> hook, String... needs) {
        for (String needed : needs) {
            if (ByName.find(needed, context.getClassLoader()).isEmpty()) {
                DebugLog.skipped(library, needed + " is not on the class path");
                return;
            }
        }
        DebugLog.installed(library, "in the beans of " + context.getDisplayName());
        found.add(hook.get());
    }
}
