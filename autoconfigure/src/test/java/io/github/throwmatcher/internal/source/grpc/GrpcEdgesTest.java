package io.github.throwmatcher.internal.source.grpc;

import static io.github.throwmatcher.testing.Failures.failureOf;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.internal.source.messages.Scripts;
import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.Worker;
import io.grpc.BindableService;
import io.grpc.CallOptions;
import io.grpc.ManagedChannel;
import io.grpc.Server;
import io.grpc.ServerServiceDefinition;
import io.grpc.Status;
import io.grpc.inprocess.InProcessServerBuilder;
import io.grpc.stub.ClientCalls;
import io.grpc.stub.ServerCalls;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.grpc.client.ChannelBuilderOptions;
import org.springframework.grpc.client.ClientInterceptorsConfigurer;
import org.springframework.grpc.client.InProcessGrpcChannelFactory;
import org.springframework.grpc.server.GlobalServerInterceptor;
import org.springframework.grpc.server.GrpcServerFactory;
import org.springframework.grpc.server.advice.GrpcAdvice;
import org.springframework.grpc.server.advice.GrpcAdviceDiscoverer;
import org.springframework.grpc.server.advice.GrpcAdviceExceptionHandler;
import org.springframework.grpc.server.advice.GrpcExceptionHandler;
import org.springframework.grpc.server.advice.GrpcExceptionHandlerMethodResolver;
import org.springframework.grpc.server.exception.GrpcExceptionHandlerInterceptor;
import org.springframework.grpc.server.service.DefaultGrpcServiceConfigurer;
import org.springframework.grpc.server.service.GrpcServiceConfigurer;
import org.springframework.grpc.server.service.GrpcServiceSpec;
import org.springframework.test.annotation.DirtiesContext;
import org.springframework.test.context.junit.jupiter.SpringJUnitConfig;

/** Retries, advice methods and a configurer of the application's own. */
@SpringJUnitConfig
@DirtiesContext
class GrpcEdgesTest {
    @Autowired
    ThrowMatcher matcher;

    @Autowired
    ManagedChannel orders;

    @Test
    void theApplicationsConfigurerGetsTheServiceItself(@Autowired App app) {
        assertThat(app.configured).isExactlyInstanceOf(Orders.class);
    }

    @Test
    void theLastAttemptCounts() {
        matcher.assertNothingThrown(() -> GrpcApp.find(orders, busyAndThen(() -> {})));
        matcher.catchAndMatch(() -> GrpcApp.find(orders, busyAndThen(Worker.failing("second"))), Boom.class, "second");

        failureOf(() -> matcher.catchAndMatch(
                        () -> GrpcApp.find(orders, busyAndThen(Worker.failing("second"))), Busy.class))
                .isDifferent();
        failureOf(() -> matcher.assertNothingThrown(() -> sendAndForget(busyAndThen(Worker.failing("second")))))
                .hasFact("but was", "second");
    }

    @Test
    void aStreamsPendingRetryIsWaitedFor() {
        Consumer<String> watching = script -> ClientCalls.asyncServerStreamingCall(
                orders.newCall(GrpcApp.WATCH, CallOptions.DEFAULT), script, GrpcApp.observer(item -> {}, () -> {}));

        failureOf(() -> matcher.assertNothingThrown(() -> watching.accept(busyAndThen(Worker.failing("second")))))
                .hasFact("but was", "second");
        matcher.assertNothingThrown(() -> watching.accept(busyAndThen(() -> {})));
    }

    @Test
    void aCrashOfAnAdviceMethodIsNoMatchForWhatItHandled() {
        String script = Scripts.of(() -> {
            throw new GrpcApp.BadlyHandled();
        });

        failureOf(() -> matcher.catchAndMatch(() -> GrpcApp.find(orders, script), GrpcApp.BadlyHandled.class))
                .hasFact("but was", "in the advice");
    }

    @Test
    void aStatusThatNoHandlerChoseIsACrash() {
        String script = Scripts.of(() -> {
            throw new IllegalStateException(Status.NOT_FOUND.asRuntimeException());
        });

        failureOf(() -> matcher.assertNothingThrown(() -> sendAndForget(script)))
                .isUnwanted();
    }

    private void sendAndForget(String script) {
        ClientCalls.asyncUnaryCall(
                orders.newCall(GrpcApp.UNARY, CallOptions.DEFAULT), script, GrpcApp.observer(answer -> {}, () -> {}));
    }

    private static String busyAndThen(Runnable secondAttempt) {
        AtomicBoolean wasBusy = new AtomicBoolean();
        return Scripts.of(() -> {
            if (!wasBusy.getAndSet(true)) {
                throw new Busy();
            }
            secondAttempt.run();
        });
    }

    static class Busy extends RuntimeException {}

    static class Orders implements BindableService {
        @Override
        public ServerServiceDefinition bindService() {
            return ServerServiceDefinition.builder("shop.Orders")
                    .addMethod(
                            GrpcApp.WATCH,
                            ServerCalls.asyncServerStreamingCall((script, answer) -> Scripts.run(script)))
                    .addMethod(GrpcApp.UNARY, ServerCalls.asyncUnaryCall((script, answer) -> {
                        Scripts.run(script);
                        answer.onNext("answer");
                        answer.onCompleted();
                    }))
                    .build();
        }
    }

    @GrpcAdvice
    public static class Statuses {
        @GrpcExceptionHandler(Busy.class)
        public Status busy() {
            return Status.UNAVAILABLE;
        }

        @GrpcExceptionHandler(GrpcApp.BadlyHandled.class)
        public Status crash() {
            throw new Boom("in the advice");
        }
    }

    @Configuration
    @Import({
        Statuses.class,
        GrpcAdviceDiscoverer.class,
        GrpcExceptionHandlerMethodResolver.class,
        GrpcAdviceExceptionHandler.class,
        ClientInterceptorsConfigurer.class
    })
    static class App {
        Object configured;

        @Bean
        @GlobalServerInterceptor
        GrpcExceptionHandlerInterceptor handlers(GrpcAdviceExceptionHandler advice) {
            return new GrpcExceptionHandlerInterceptor(advice);
        }

        @Bean
        GrpcServiceConfigurer services(ApplicationContext context) {
            return new DefaultGrpcServiceConfigurer(context) {
                @Override
                public ServerServiceDefinition configure(GrpcServiceSpec spec, GrpcServerFactory server) {
                    configured = spec.service();
                    return super.configure(spec, server);
                }
            };
        }

        @Bean(destroyMethod = "shutdownNow")
        Server server(GrpcServiceConfigurer services) throws IOException {
            return InProcessServerBuilder.forName("edges")
                    .addService(services.configure(new GrpcServiceSpec(new Orders(), null), null))
                    .build()
                    .start();
        }

        @Bean(destroyMethod = "shutdownNow")
        ManagedChannel orders(ClientInterceptorsConfigurer clients) {
            Map<String, ?> twice = Map.of(
                    "maxAttempts",
                    2.0,
                    "initialBackoff",
                    "0.05s",
                    "maxBackoff",
                    "0.05s",
                    "backoffMultiplier",
                    1.0,
                    "retryableStatusCodes",
                    List.of("UNAVAILABLE"));
            Map<String, ?> config =
                    Map.of("methodConfig", List.of(Map.of("name", List.of(Map.of()), "retryPolicy", twice)));
            return new InProcessGrpcChannelFactory(List.of(), clients)
                    .createChannel(
                            "in-process:edges",
                            ChannelBuilderOptions.defaults()
                                    .withCustomizer((target, builder) ->
                                            builder.defaultServiceConfig(config).enableRetry()));
        }
    }
}
