package io.github.throwmatcher.internal.source.rabbit;

import com.rabbitmq.client.Channel;
import com.rabbitmq.client.impl.MicrometerMetricsCollector;
import io.github.throwmatcher.internal.source.messages.Scripts;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.springframework.amqp.core.Message;
import org.springframework.amqp.listener.ConditionalRejectingErrorHandler;
import org.springframework.amqp.rabbit.annotation.Argument;
import org.springframework.amqp.rabbit.annotation.EnableRabbit;
import org.springframework.amqp.rabbit.annotation.Exchange;
import org.springframework.amqp.rabbit.annotation.Queue;
import org.springframework.amqp.rabbit.annotation.QueueBinding;
import org.springframework.amqp.rabbit.annotation.RabbitListener;
import org.springframework.amqp.rabbit.config.DirectRabbitListenerContainerFactory;
import org.springframework.amqp.rabbit.config.RetryInterceptorBuilder;
import org.springframework.amqp.rabbit.config.SimpleRabbitListenerContainerFactory;
import org.springframework.amqp.rabbit.connection.CachingConnectionFactory;
import org.springframework.amqp.rabbit.connection.ConnectionFactory;
import org.springframework.amqp.rabbit.core.RabbitAdmin;
import org.springframework.amqp.rabbit.core.RabbitTemplate;
import org.springframework.amqp.rabbit.listener.api.RabbitListenerErrorHandler;
import org.springframework.amqp.rabbit.retry.RejectAndDontRequeueRecoverer;
import org.springframework.context.annotation.Bean;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.messaging.handler.annotation.SendTo;

/** Connects to the {@link RabbitBroker}. Each queue's name starts with the property {@code name}, so contexts do not compete. */
@EnableRabbit
public class RabbitApp {

    public volatile Consumer<Throwable> handled = exception -> {};

    final SimpleMeterRegistry meters = new SimpleMeterRegistry();

    @Bean
    CachingConnectionFactory connections() {
        CachingConnectionFactory connections = new CachingConnectionFactory("127.0.0.1", RabbitBroker.PORT);
        connections.setPublisherReturns(true);
        connections.getRabbitConnectionFactory().setMetricsCollector(new MicrometerMetricsCollector(meters));
        return connections;
    }

    @Bean
    RabbitAdmin admin(ConnectionFactory connections) {
        return new RabbitAdmin(connections);
    }

    @Bean
    RabbitTemplate rabbit(ConnectionFactory connections) {
        return new RabbitTemplate(connections);
    }

    @Bean
    SimpleRabbitListenerContainerFactory rabbitListenerContainerFactory(ConnectionFactory connections) {
        return simple(
                connections,
                factory -> factory.setErrorHandler(exception -> {
                    handled.accept(exception);
                    new ConditionalRejectingErrorHandler() {
                        @Override
                        protected void log(Throwable ignored) {}
                    }.handleError(exception);
                }));
    }

    private static SimpleRabbitListenerContainerFactory simple(
            ConnectionFactory connections, Consumer<SimpleRabbitListenerContainerFactory> more) {
        SimpleRabbitListenerContainerFactory factory = new SimpleRabbitListenerContainerFactory();
        factory.setConnectionFactory(connections);
        factory.setDefaultRequeueRejected(false);
        factory.setReceiveTimeout(50L);
        factory.setRecoveryInterval(10L);
        more.accept(factory);
        return factory;
    }

    public static class Plain {

        final List<Message> received = new CopyOnWriteArrayList<>();

        @RabbitListener(queuesToDeclare = @Queue("${name}plain"))
        void run(String body) {
            Scripts.run(body);
        }

        @RabbitListener(queuesToDeclare = @Queue("${name}raw"))
        void raw(Message message) {
            received.add(message);
        }
    }

    static class EveryKind {

        @Bean
        static DirectRabbitListenerContainerFactory direct(ConnectionFactory connections) {
            DirectRabbitListenerContainerFactory factory = new DirectRabbitListenerContainerFactory();
            factory.setConnectionFactory(connections);
            factory.setDefaultRequeueRejected(false);
            return factory;
        }

        @Bean
        static SimpleRabbitListenerContainerFactory oneAtATime(ConnectionFactory connections) {
            return simple(connections, factory -> factory.setPrefetchCount(1));
        }

        @Bean
        static SimpleRabbitListenerContainerFactory transacted(ConnectionFactory connections) {
            return simple(connections, factory -> factory.setChannelTransacted(true));
        }

        @Bean
        static SimpleRabbitListenerContainerFactory batches(ConnectionFactory connections) {
            return simple(connections, factory -> {
                factory.setConsumerBatchEnabled(true);
                factory.setBatchListener(true);
                factory.setBatchSize(2);
            });
        }

        @Bean
        static SimpleRabbitListenerContainerFactory retrying(ConnectionFactory connections) {
            return simple(
                    connections,
                    factory -> factory.setAdviceChain(RetryInterceptorBuilder.stateless()
                            .maxRetries(2)
                            .backOffOptions(1, 1, 1)
                            .recoverer(new RejectAndDontRequeueRecoverer())
                            .build()));
        }

        @Bean
        static SimpleRabbitListenerContainerFactory requeueing(ConnectionFactory connections) {
            return simple(connections, factory -> {
                factory.setDefaultRequeueRejected(true);
                factory.setAdviceChain(RetryInterceptorBuilder.stateful()
                        .messageKeyGenerator(message -> Arrays.hashCode(message.getBody()))
                        .maxRetries(2)
                        .backOffOptions(1, 1, 1)
                        .recoverer((message, failure) -> {})
                        .build());
            });
        }

        @Bean
        static SimpleRabbitListenerContainerFactory transactional(ConnectionFactory connections) {
            return simple(
                    connections,
                    factory -> factory.setTransactionManager(
                            new DataSourceTransactionManager(new DriverManagerDataSource("jdbc:h2:mem:rabbit"))));
        }

        @Bean
        static RabbitListenerErrorHandler swallowing() {
            return (message, channel, converted, failure) -> null;
        }

        @RabbitListener(
                bindings = {
                    @QueueBinding(
                            value = @Queue("${name}routed"),
                            exchange = @Exchange("${name}direct"),
                            key = "order"),
                    @QueueBinding(
                            value = @Queue("${name}by-topic"),
                            exchange = @Exchange(name = "${name}topic", type = "topic"),
                            key = "order.*"),
                    @QueueBinding(
                            value = @Queue("${name}first"),
                            exchange = @Exchange(name = "${name}fanout", type = "fanout")),
                    @QueueBinding(
                            value = @Queue("${name}second"),
                            exchange = @Exchange(name = "${name}fanout", type = "fanout"))
                })
        void routed(String body) {
            Scripts.run(body);
        }

        @RabbitListener(queuesToDeclare = @Queue("${name}on-direct"), containerFactory = "direct")
        @RabbitListener(queuesToDeclare = @Queue("${name}slow"), containerFactory = "oneAtATime")
        @RabbitListener(queuesToDeclare = @Queue("${name}retried"), containerFactory = "retrying")
        @RabbitListener(queuesToDeclare = @Queue("${name}swallowed"), errorHandler = "swallowing")
        @RabbitListener(queuesToDeclare = @Queue("${name}parallel"), concurrency = "4")
        void run(String body) {
            Scripts.run(body);
        }

        @RabbitListener(queuesToDeclare = @Queue("${name}batched"), containerFactory = "batches")
        void batch(List<String> bodies) {
            bodies.forEach(Scripts::run);
        }

        @RabbitListener(queuesToDeclare = @Queue("${name}relayed"))
        @RabbitListener(queuesToDeclare = @Queue("${name}relayed-at-commit"), containerFactory = "transacted")
        @SendTo("/${name}plain")
        String relay(String body) {
            return body;
        }

        @RabbitListener(queuesToDeclare = @Queue("${name}future"))
        CompletableFuture<String> later(String body) {
            return CompletableFuture.supplyAsync(() -> {
                Scripts.run(body);
                return body.equals("answer") ? body : null;
            });
        }
    }

    /** What Qpid cannot do as RabbitMQ does. */
    static class OnlyOnRabbitMq {

        @RabbitListener(queuesToDeclare = @Queue("${name}committing"), containerFactory = "transactional")
        @RabbitListener(queuesToDeclare = @Queue("${name}requeued"), containerFactory = "requeueing")
        void run(String body) {
            Scripts.run(body);
        }

        @RabbitListener(
                ackMode = "MANUAL",
                queuesToDeclare =
                        @Queue(
                                value = "${name}rejecting",
                                arguments = {
                                    @Argument(name = "x-dead-letter-exchange", value = "${name}direct"),
                                    @Argument(name = "x-dead-letter-routing-key", value = "order")
                                }))
        void reject(Message message, Channel channel) throws IOException {
            channel.basicReject(message.getMessageProperties().getDeliveryTag(), false);
        }
    }
}
