package io.github.throwmatcher.internal.source.integration;

import io.github.throwmatcher.internal.source.messages.Scripts;
import java.time.Duration;
import java.util.function.Consumer;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.context.annotation.Bean;
import org.springframework.core.retry.RetryPolicy;
import org.springframework.integration.channel.PublishSubscribeChannel;
import org.springframework.integration.config.EnableIntegration;
import org.springframework.integration.dsl.IntegrationFlow;
import org.springframework.integration.dsl.MessageChannels;
import org.springframework.integration.gateway.MessagingGatewaySupport;
import org.springframework.integration.handler.advice.ErrorMessageSendingRecoverer;
import org.springframework.integration.handler.advice.RequestHandlerRetryAdvice;
import org.springframework.messaging.Message;
import org.springframework.messaging.MessageChannel;
import org.springframework.scheduling.concurrent.ThreadPoolTaskExecutor;
import reactor.core.publisher.Mono;

/** A flow of each kind, whose handlers run {@link Scripts}. */
@EnableIntegration
public class Flows {

    public volatile Consumer<Throwable> errors = exception -> {};

    interface Rates {
        String of(String script);
    }

    interface Notices {
        void send(String script);
    }

    interface Quotes {
        String of(String script);
    }

    interface Orders {
        String place(String scriptOfAudit);
    }

    @Bean
    ThreadPoolTaskExecutor workers() {
        ThreadPoolTaskExecutor pool = new ThreadPoolTaskExecutor();
        pool.setCorePoolSize(32);
        return pool;
    }

    /** In place of the one that only logs. */
    @Bean
    MessageChannel errorChannel() {
        PublishSubscribeChannel channel = new PublishSubscribeChannel();
        channel.subscribe(error -> errors.accept((Throwable) error.getPayload()));
        return channel;
    }

    @Bean
    IntegrationFlow onTheSendersThread() {
        return IntegrationFlow.from("direct").handle(Flows::run).get();
    }

    @Bean
    IntegrationFlow onAnExecutor(ThreadPoolTaskExecutor workers) {
        return IntegrationFlow.from(MessageChannels.executor("executor", workers))
                .transform(String.class, Flows::answer)
                .nullChannel();
    }

    @Bean
    IntegrationFlow toEverySubscriber(ThreadPoolTaskExecutor workers) {
        return IntegrationFlow.from("broadcast")
                .publishSubscribeChannel(
                        workers,
                        all -> all.subscribe(flow -> flow.handle(message -> {}))
                                .subscribe(flow -> flow.handle(Flows::run)))
                .get();
    }

    @Bean
    IntegrationFlow withRetries(@Qualifier("errorChannel") MessageChannel errorChannel) {
        RequestHandlerRetryAdvice retry = new RequestHandlerRetryAdvice();
        retry.setRetryPolicy(
                RetryPolicy.builder().maxRetries(2).delay(Duration.ZERO).build());
        retry.setRecoveryCallback(new ErrorMessageSendingRecoverer(errorChannel));
        return IntegrationFlow.from("retried")
                .handle(String.class, (script, headers) -> answer(script), handler -> handler.advice(retry))
                .nullChannel();
    }

    @Bean
    IntegrationFlow behindAGateway(ThreadPoolTaskExecutor workers) {
        return IntegrationFlow.from(Rates.class, gateway -> gateway.errorChannel("rateErrors"))
                .channel(MessageChannels.executor(workers))
                .transform(String.class, Flows::answer)
                .get();
    }

    @Bean
    IntegrationFlow fallback() {
        return IntegrationFlow.from("rateErrors")
                .channel("bridged")
                .handle((failure, headers) -> "fallback")
                .get();
    }

    @Bean
    IntegrationFlow oneWay() {
        return IntegrationFlow.from(Notices.class, gateway -> gateway.errorChannel("errorChannel"))
                .handle(Flows::run)
                .get();
    }

    @Bean
    IntegrationFlow withASilentErrorFlow() {
        return IntegrationFlow.from(
                        Quotes.class,
                        gateway -> gateway.errorChannel("errorChannel").replyTimeout(1L))
                .transform(String.class, Flows::answer)
                .get();
    }

    @Bean
    IntegrationFlow withAWireTap() {
        return IntegrationFlow.from(Orders.class)
                .wireTap("executor")
                .handle((order, headers) -> "placed")
                .get();
    }

    /** An inbound adapter, such as WebFlux's, is a gateway whose reply is a publisher. */
    @Bean
    Inbound inbound() {
        return new Inbound();
    }

    @Bean
    IntegrationFlow behindTheInboundAdapter() {
        return IntegrationFlow.from("requests")
                .wireTap("executor")
                .handle((order, headers) -> "placed")
                .get();
    }

    static class Inbound extends MessagingGatewaySupport {

        Mono<Message<?>> receive(String channel, String errors, String script) {
            setRequestChannel(getBeanFactory().getBean(channel, MessageChannel.class));
            setErrorChannel(getBeanFactory().getBean(errors, MessageChannel.class));
            return sendAndReceiveMessageReactive(script);
        }
    }

    @Bean
    IntegrationFlow nowhere() {
        return IntegrationFlow.from("discarded").nullChannel();
    }

    @Bean
    IntegrationFlow polled() {
        return IntegrationFlow.from(MessageChannels.queue("queue"))
                .handle(Flows::run, endpoint -> endpoint.poller(poller -> poller.fixedDelay(3_600_000)))
                .get();
    }

    private static void run(Message<?> message) {
        Scripts.run((String) message.getPayload());
    }

    private static String answer(String script) {
        Scripts.run(script);
        return "answer";
    }
}
