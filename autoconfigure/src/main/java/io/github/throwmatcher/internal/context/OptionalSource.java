package io.github.throwmatcher.internal.context;

import io.github.throwmatcher.internal.support.ByName;
import io.github.throwmatcher.internal.support.Spies;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.util.ObjectUtils;

/** The sources that can be left out, and those that are not followed at all. A context's beans show which of them are in use. */
@SuppressWarnings("ImmutableEnumChecker")
public enum OptionalSource {
    KAFKA(
            "Kafka listeners",
            Follow.KAFKA,
            "kafka.config.KafkaListenerEndpointRegistry#getListenerContainers",
            "kafka.listener.MessageListenerContainer"),
    JMS(
            "JMS listeners",
            Follow.JMS,
            "jms.config.JmsListenerEndpointRegistry#getListenerContainers",
            "jms.listener.MessageListenerContainer"),
    RABBIT(
            "RabbitMQ listeners",
            Follow.RABBIT,
            "amqp.rabbit.listener.RabbitListenerEndpointRegistry#getListenerContainers",
            "amqp.rabbit.listener.MessageListenerContainer"),
    SCHEDULED(UnseenSource.SCHEDULED.name(), null, "scheduling.config.ScheduledTaskHolder#getScheduledTasks"),
    QUARTZ("Quartz jobs", null, "org.quartz.Scheduler"),
    STOMP(
            "@MessageMapping methods over STOMP",
            null,
            "messaging.simp.annotation.support.SimpAnnotationMethodMessageHandler#getHandlerMethods"),
    RSOCKET(
            "@MessageMapping methods over RSocket",
            null,
            "messaging.rsocket.annotation.support.RSocketMessageHandler#getHandlerMethods"),
    POLLED_CHANNELS("polled Integration channels", null, "integration.endpoint.PollingConsumer"),
    FLOWS("the error messages of Integration flows", Follow.THREADS, "integration.channel.AbstractMessageChannel"),
    GRPC("gRPC services on a server other than Spring gRPC's", null, "io.grpc.BindableService"),
    PULSAR(
            "Pulsar listeners",
            null,
            "pulsar.config.GenericListenerEndpointRegistry#getListenerContainers",
            "pulsar.listener.MessageListenerContainer"),
    SQS(
            "SQS listeners",
            null,
            "io.awspring.cloud.sqs.listener.MessageListenerContainerRegistry#getListenerContainers",
            "io.awspring.cloud.sqs.listener.MessageListenerContainer"),
    REDIS(
            "Redis listeners",
            null,
            "data.redis.listener.RedisMessageListenerContainer",
            "data.redis.listener.ReactiveRedisMessageListenerContainer",
            "data.redis.stream.StreamMessageListenerContainer");

    private final String words;
    private final @Nullable Follow followedBy;
    private final List<String> signs;

    /**
     * Describes one source.
     *
     * @param signs types of which a bean shows that the source is in use, with Spring's own named from below {@code org.springframework}.
     *     A bean that is there in any case has a getter after {@code #}, whose collection or map is empty if the source is not in use.
     */
    OptionalSource(String words, @Nullable Follow followedBy, String... signs) {
        this.words = words;
        this.followedBy = followedBy;
        this.signs = List.of(signs);
    }

    /** The sources that these beans use and that are not followed. */
    static Stream<UnseenSource> unseenIn(ConfigurableListableBeanFactory beans, Settings settings) {
        return Arrays.stream(values())
                .filter(source -> source.followedBy == null || !settings.follows(source.followedBy))
                .filter(source -> source.beansIn(beans).findAny().isPresent())
                .map(OptionalSource::withRemedy);
    }

    /** The beans which show that this source is in use. It looks only at beans that exist, and creates none. */
    public Stream<Object> beansIn(ConfigurableListableBeanFactory beans) {
        boolean isHooked = this == GRPC
                && beans.containsBean(ContextHooks.BEAN_NAME)
                && showing("grpc.server.service.GrpcServiceConfigurer", beans)
                        .findAny()
                        .isPresent();
        return isHooked ? Stream.empty() : signs.stream().flatMap(sign -> showing(sign, beans));
    }

    public String words() {
        return words;
    }

    private UnseenSource withRemedy() {
        if (followedBy != null) {
            return UnseenSource.leftOut(words);
        }
        return this == SCHEDULED
                ? UnseenSource.SCHEDULED
                : new UnseenSource(words, "unless you follow them with io.github.throwmatcher.spi.Work");
    }

    private static Stream<Object> showing(String sign, ConfigurableListableBeanFactory beans) {
        String[] typeAndGetter = (sign.matches("(io|org)\\..*") ? sign : "org.springframework." + sign).split("#", -1);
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
}
