package io.github.throwmatcher.internal.context;

import io.github.throwmatcher.internal.support.ByName;
import io.github.throwmatcher.internal.support.Spies;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.util.ObjectUtils;

/** The one table of sources that can be left out, or are not followed at all. It goes by the names of bean types. */
public final class UnseenSources {

    public static final String QUARTZ = "Quartz jobs";
    public static final String STOMP = "@MessageMapping methods over STOMP";
    public static final String RSOCKET = "@MessageMapping methods over RSocket";
    public static final String POLLED_CHANNELS = "polled Integration channels";
    public static final String PULSAR = "Pulsar listeners";
    public static final String SQS = "SQS listeners";
    public static final String REDIS = "Redis listeners";
    public static final String GRPC = "gRPC services on a server other than Spring gRPC's";

    private static final String HOOKED_GRPC = "org.springframework.grpc.server.service.GrpcServiceConfigurer";
    private static final String SPRING = "org.springframework.";
    private static final String CONTAINERS = "#getListenerContainers";

    /**
     * One source.
     *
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
            row(
                    UnseenSource.SCHEDULED.name(),
                    null,
                    SPRING + "scheduling.config.ScheduledTaskHolder#getScheduledTasks"),
            row(QUARTZ, null, "org.quartz.Scheduler"),
            row(
                    STOMP,
                    null,
                    SPRING + "messaging.simp.annotation.support.SimpAnnotationMethodMessageHandler#getHandlerMethods"),
            row(RSOCKET, null, SPRING + "messaging.rsocket.annotation.support.RSocketMessageHandler#getHandlerMethods"),
            row(POLLED_CHANNELS, null, SPRING + "integration.endpoint.PollingConsumer"),
            row(
                    "the error messages of Integration flows",
                    Follow.THREADS,
                    SPRING + "integration.channel.AbstractMessageChannel"),
            row(GRPC, null, "io.grpc.BindableService"),
            row(
                    PULSAR,
                    null,
                    SPRING + "pulsar.config.GenericListenerEndpointRegistry" + CONTAINERS,
                    SPRING + "pulsar.listener.MessageListenerContainer"),
            row(
                    SQS,
                    null,
                    "io.awspring.cloud.sqs.listener.MessageListenerContainerRegistry" + CONTAINERS,
                    "io.awspring.cloud.sqs.listener.MessageListenerContainer"),
            row(
                    REDIS,
                    null,
                    SPRING + "data.redis.listener.RedisMessageListenerContainer",
                    SPRING + "data.redis.listener.ReactiveRedisMessageListenerContainer",
                    SPRING + "data.redis.stream.StreamMessageListenerContainer"));

    private UnseenSources() {}

    /** Looks only at beans that exist, and creates none. */
    static Stream<UnseenSource> in(ConfigurableListableBeanFactory beans, Settings settings) {
        return TABLE.stream()
                .filter(row -> row.followedBy() == null || !settings.follows(row.followedBy()))
                .filter(row -> beansOf(row.name(), beans).findAny().isPresent())
                .map(UnseenSources::withRemedy);
    }

    /** The beans which show that the source with this name is in use. */
    public static Stream<Object> beansOf(String source, ConfigurableListableBeanFactory beans) {
        if (source.equals(GRPC)
                && showing(HOOKED_GRPC, beans).findAny().isPresent()
                && beans.containsBean(ContextHooks.BEAN_NAME)) {
            return Stream.empty();
        }
        return TABLE.stream()
                .filter(row -> row.name().equals(source))
                .flatMap(row -> row.signs().stream())
                .flatMap(sign -> showing(sign, beans));
    }

    private static UnseenSource withRemedy(Row row) {
        if (row.followedBy() != null) {
            return UnseenSource.leftOut(row.name());
        }
        return row.name().equals(UnseenSource.SCHEDULED.name())
                ? UnseenSource.SCHEDULED
                : new UnseenSource(row.name(), "unless you follow them with io.github.throwmatcher.spi.Work");
    }

    private static Stream<Object> showing(String sign, ConfigurableListableBeanFactory beans) {
        String[] typeAndGetter = sign.split("#", -1);
        return ByName.find(typeAndGetter[0], beans.getBeanClassLoader()).stream()
                .flatMap(type -> UnhookedContexts.existing(beans, type))
                .filter(bean -> typeAndGetter.length == 1 || holdsAny(bean, typeAndGetter[1]));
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
