package com.example.consumer;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.example.consumer.Application.Refused;
import io.github.throwmatcher.ThrowMatcher;
import io.grpc.BindableService;
import io.grpc.CallOptions;
import io.grpc.Channel;
import io.grpc.MethodDescriptor;
import io.grpc.ServerServiceDefinition;
import io.grpc.stub.ClientCalls;
import io.grpc.stub.ServerCalls;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Scanner;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.apache.qpid.server.SystemLauncher;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.springframework.amqp.rabbit.annotation.Queue;
import org.springframework.amqp.rabbit.annotation.RabbitListener;
import org.springframework.amqp.rabbit.core.RabbitTemplate;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.SpringBootVersion;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.context.TestConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.grpc.client.GrpcChannelFactory;
import org.springframework.grpc.server.lifecycle.GrpcServerLifecycle;
import org.springframework.test.annotation.DirtiesContext;
import org.springframework.test.context.DynamicPropertyRegistry;
import org.springframework.test.context.DynamicPropertySource;
import org.springframework.test.util.TestSocketUtils;

@SpringBootTest(
        properties = {
            "throwmatcher.timeout=60s",
            "spring.rabbitmq.host=127.0.0.1",
            "spring.rabbitmq.listener.simple.retry.enabled=true",
            "spring.rabbitmq.listener.simple.retry.initial-interval=1ms"
        })
@DirtiesContext
@EnabledForJreRange(maxVersion = 22, disabledReason = "Qpid 9 calls Subject.getSubject, which Java 23 refuses")
class SourceHooksTest {

    private static final MethodDescriptor<String, String> FIND = MethodDescriptor.newBuilder(new AsText(), new AsText())
            .setType(MethodDescriptor.MethodType.UNARY)
            .setFullMethodName("shop.Orders/Find")
            .build();

    @Autowired
    ThrowMatcher matcher;

    @Autowired
    RabbitTemplate rabbit;

    private Channel channel;

    @DynamicPropertySource
    static void startTheBroker(DynamicPropertyRegistry properties) throws Exception {
        int port = TestSocketUtils.findAvailableTcpPort();
        new SystemLauncher()
                .startup(Map.of(
                        "type", "Memory",
                        "initialConfigurationLocation",
                                SourceHooksTest.class.getResource("/qpid.json").toString(),
                        "context",
                                Map.of(
                                        "loopback.port",
                                        String.valueOf(port),
                                        "qpid.work_dir",
                                        "target/qpid",
                                        "queue.maximumDeliveryAttempts",
                                        "1")));
        properties.add("spring.rabbitmq.port", () -> port);
        // Spring gRPC's own starter takes the port in the address, and Boot's does not.
        if (SpringBootVersion.getVersion().startsWith("3")) {
            properties.add("spring.grpc.server.address", () -> "127.0.0.1:0");
        } else {
            properties.add("spring.grpc.server.address", () -> "127.0.0.1");
            properties.add("spring.grpc.server.port", () -> 0);
        }
    }

    @Test
    void grpc(@Autowired GrpcChannelFactory channels, @Autowired GrpcServerLifecycle server) {
        channel = channels.createChannel("127.0.0.1:" + server.getPort());

        matcher.catchAndMatch(() -> find("bad"), Refused.class);
        assertFollowed(this::find);
    }

    @Test
    void rabbitMq() {
        matcher.catchAndMatch(() -> rabbit.convertAndSend("orders", "bad"), Refused.class);
        assertFollowed(order -> rabbit.convertAndSend("orders", order));
        assertFollowed(order -> rabbit.convertAndSend("later", order));
    }

    private void assertFollowed(Consumer<String> send) {
        matcher.catchAndMatch(() -> send.accept("bad"), Refused.class);
        matcher.assertNothingThrown(() -> send.accept("good"));
        assertThatThrownBy(() -> matcher.catchAndMatch(() -> send.accept("bad"), IOException.class))
                .hasMessageStartingWith("A different");
        assertThatThrownBy(() -> matcher.assertNothingThrown(() -> send.accept("bad")))
                .hasMessageContaining("Refused");
    }

    private String find(String order) {
        return ClientCalls.blockingUnaryCall(channel, FIND, CallOptions.DEFAULT, order);
    }

    /** So that no code has to be generated. */
    private static final class AsText implements MethodDescriptor.Marshaller<String> {
        @Override
        public InputStream stream(String message) {
            return new ByteArrayInputStream(message.getBytes(StandardCharsets.UTF_8));
        }

        @Override
        public String parse(InputStream bytes) {
            return new Scanner(bytes, StandardCharsets.UTF_8).nextLine();
        }
    }

    @TestConfiguration
    static class Orders {

        @RabbitListener(queuesToDeclare = @Queue("orders"))
        void take(String order) {
            if (order.equals("bad")) {
                Application.refuse();
            }
        }

        @RabbitListener(queuesToDeclare = @Queue("later"))
        CompletableFuture<Void> takeLater(String order) {
            return CompletableFuture.runAsync(() -> take(order));
        }

        @Bean
        BindableService service() {
            return () -> ServerServiceDefinition.builder("shop.Orders")
                    .addMethod(FIND, ServerCalls.asyncUnaryCall((request, answer) -> {
                        take(request);
                        answer.onNext("found");
                        answer.onCompleted();
                    }))
                    .build();
        }
    }
}
