package io.github.throwmatcher.internal.context;

import io.github.throwmatcher.internal.support.ByName;
import io.github.throwmatcher.internal.support.Spies;
import io.github.throwmatcher.internal.support.WeakIdentityMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.util.ClassUtils;
import org.springframework.util.ObjectUtils;

/** The one table of sources that are followed only with a switch, or not at all. It goes by the names of bean types. */
public final class UnseenSources {

    private static final String SPRING = "org.springframework.";
    private static final String CONTAINERS = "#getListenerContainers";

    /**
     * @param signs types of which a bean shows that the source is in use. A bean that is there whether or not it is has a
     *     getter after {@code #}, whose collection or map is empty if it is not.
     */
    private record Row(String name, @Nullable Follow followedBy, List<String> signs) {}

    private static final List<Row> TABLE = List.of(
            row(
                    "Kafka listeners",
                    Follow.KAFKA,
                    SPRING + "kafka.config.KafkaListenerEndpointRegistry" + CONTAINERS,
                    SPRING + "kafka.listener.MessageListenerContainer"),
            row(
                    "JMS listeners",
                    Follow.JMS,
                    SPRING + "jms.config.JmsListenerEndpointRegistry" + CONTAINERS,
                    SPRING + "jms.listener.MessageListenerContainer"),
            row(
                    "RabbitMQ listeners",
                    Follow.RABBIT,
                    SPRING + "amqp.rabbit.listener.RabbitListenerEndpointRegistry" + CONTAINERS,
                    SPRING + "amqp.rabbit.listener.MessageListenerContainer"),
            row("@Scheduled methods", null, SPRING + "scheduling.config.ScheduledTaskHolder#getScheduledTasks"),
            row("Quartz jobs", null, "org.quartz.Scheduler"),
            row(
                    "@MessageMapping methods over STOMP",
                    null,
                    SPRING + "messaging.simp.annotation.support.SimpAnnotationMethodMessageHandler#getHandlerMethods"),
            row(
                    "@MessageMapping methods over RSocket",
                    null,
                    SPRING + "messaging.rsocket.annotation.support.RSocketMessageHandler#getHandlerMethods"),
            row("polled Integration channels", null, SPRING + "integration.endpoint.AbstractPollingEndpoint"),
            row(
                    "Pulsar listeners",
                    null,
                    SPRING + "pulsar.config.GenericListenerEndpointRegistry" + CONTAINERS,
                    SPRING + "pulsar.listener.MessageListenerContainer"),
            row(
                    "SQS listeners",
                    null,
                    "io.awspring.cloud.sqs.listener.MessageListenerContainerRegistry" + CONTAINERS,
                    "io.awspring.cloud.sqs.listener.MessageListenerContainer"),
            row(
                    "Redis listeners",
                    null,
                    SPRING + "data.redis.listener.RedisMessageListenerContainer",
                    SPRING + "data.redis.listener.ReactiveRedisMessageListenerContainer",
                    SPRING + "data.redis.stream.StreamMessageListenerContainer"));

    /** Looking for a class that is not there searches every jar, so that is done once and not for each context. */
    private static final WeakIdentityMap<ClassLoader, Map<String, Boolean>> PRESENT = new WeakIdentityMap<>();

    private UnseenSources() {}

    /** Looks only at beans that exist, and creates none. */
    public static List<UnseenSource> in(ConfigurableApplicationContext context, Settings settings) {
        if (!context.isActive()) {
            return List.of();
        }
        return TABLE.stream()
                .filter(row -> row.followedBy() == null || !settings.follows(row.followedBy()))
                .filter(row -> row.signs().stream().anyMatch(sign -> isShown(sign, context.getBeanFactory())))
                .map(row -> row.name().equals(UnseenSource.SCHEDULED.name())
                        ? UnseenSource.SCHEDULED
                        : row.followedBy() == null
                                ? new UnseenSource(
                                        row.name(), "unless you follow them with io.github.throwmatcher.spi.Work")
                                : UnseenSource.leftOut(row.name()))
                .toList();
    }

    private static boolean isShown(String sign, ConfigurableListableBeanFactory beans) {
        String[] typeAndGetter = sign.split("#", -1);
        ClassLoader loader = beans.getBeanClassLoader();
        if (!isPresent(typeAndGetter[0], loader)) {
            return false;
        }
        Class<?> type = ClassUtils.resolveClassName(typeAndGetter[0], loader);
        return UnhookedContexts.existing(beans, type)
                .anyMatch(bean -> typeAndGetter.length == 1 || holdsAny(bean, typeAndGetter[1]));
    }

    private static boolean isPresent(String type, @Nullable ClassLoader loader) {
        return loader == null
                ? ClassUtils.isPresent(type, null)
                : PRESENT.computeIfAbsent(loader, ConcurrentHashMap::new)
                        .computeIfAbsent(type, unknown -> ClassUtils.isPresent(type, loader));
    }

    /** A call of a mock's getter would count as an interaction. */
    private static boolean holdsAny(Object bean, String getter) {
        try {
            return !Spies.isMockOrSpy(bean) && !ObjectUtils.isEmpty(ByName.call(bean, getter));
        } catch (RuntimeException | LinkageError unknown) {
            return true;
        }
    }

    private static Row row(String name, @Nullable Follow followedBy, String... signs) {
        return new Row(name, followedBy, List.of(signs));
    }
}
