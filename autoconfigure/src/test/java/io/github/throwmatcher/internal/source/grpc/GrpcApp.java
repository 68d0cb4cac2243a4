package io.github.throwmatcher.internal.source.grpc;

import io.github.throwmatcher.internal.source.messages.Scripts;
import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.Worker;
import io.grpc.BindableService;
import io.grpc.CallOptions;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.MethodDescriptor.MethodType;
import io.grpc.Server;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerInterceptor;
import io.grpc.ServerServiceDefinition;
import io.grpc.Status;
import io.grpc.inprocess.InProcessServerBuilder;
import io.grpc.netty.NettyServerBuilder;
import io.grpc.stub.ClientCalls;
import io.grpc.stub.ServerCalls;
import io.grpc.stub.StreamObserver;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Scanner;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.grpc.client.ClientInterceptorsConfigurer;
import org.springframework.grpc.client.InProcessGrpcChannelFactory;
import org.springframework.grpc.client.NettyGrpcChannelFactory;
import org.springframework.grpc.server.GlobalServerInterceptor;
import org.springframework.grpc.server.exception.GrpcExceptionHandlerInterceptor;
import org.springframework.grpc.server.service.DefaultGrpcServiceConfigurer;
import org.springframework.grpc.server.service.GrpcServiceConfigurer;
import org.springframework.grpc.server.service.GrpcServiceSpec;
import org.springframework.scheduling.annotation.EnableAsync;

/** A service with a method of each type, in process and on a port. Each request names one of the {@link Scripts}. */
@EnableAsync
@Import(Worker.class)
public class GrpcApp {

    static final MethodDescriptor<String, String> UNARY = method("Find", MethodType.UNARY);
    static final MethodDescriptor<String, String> WATCH = method("Watch", MethodType.SERVER_STREAMING);
    static final MethodDescriptor<String, String> UPLOAD = method("Upload", MethodType.CLIENT_STREAMING);
    static final MethodDescriptor<String, String> CHAT = method("Chat", MethodType.BIDI_STREAMING);

    /** Where the running script's answer goes. */
    static final ThreadLocal<StreamObserver<String>> ANSWER = new ThreadLocal<>();

    public volatile Consumer<Throwable> handled = exception -> {};

    final List<Set<String>> metadata = new CopyOnWriteArrayList<>();
    volatile boolean recordsMetadata;

    static class Missing extends RuntimeException {}

    static class BadlyHandled extends RuntimeException {}

    public static String find(ManagedChannel channel, String script) {
        return ClientCalls.blockingUnaryCall(channel, UNARY, CallOptions.DEFAULT, script);
    }

    /** A service that answers with the request, for a server of a test's own. */
    public static BindableService echo() {
        return () -> ServerServiceDefinition.builder("shop.Orders")
                .addMethod(UNARY, ServerCalls.asyncUnaryCall((request, answer) -> {
                    answer.onNext(request);
                    answer.onCompleted();
                }))
                .build();
    }

    @Bean
    DefaultGrpcServiceConfigurer services(ApplicationContext context) {
        return new DefaultGrpcServiceConfigurer(context);
    }

    @Bean
    ClientInterceptorsConfigurer clients(ApplicationContext context) {
        return new ClientInterceptorsConfigurer(context);
    }

    @Bean
    @GlobalServerInterceptor
    GrpcExceptionHandlerInterceptor handlers() {
        return new GrpcExceptionHandlerInterceptor(exception -> {
            handled.accept(exception);
            if (exception instanceof BadlyHandled) {
                throw new Boom("in the handler");
            }
            return exception instanceof Missing ? Status.NOT_FOUND.asException() : null;
        });
    }

    @Bean
    @GlobalServerInterceptor
    ServerInterceptor recording() {
        return new ServerInterceptor() {
            @Override
            public <Q, R> ServerCall.Listener<Q> interceptCall(
                    ServerCall<Q, R> call, Metadata headers, ServerCallHandler<Q, R> next) {
                if (recordsMetadata) {
                    metadata.add(headers.keys());
                }
                return next.startCall(call, headers);
            }
        };
    }

    @Bean
    ServerServiceDefinition orders(GrpcServiceConfigurer services) {
        BindableService service = () -> ServerServiceDefinition.builder("shop.Orders")
                .addMethod(UNARY, ServerCalls.asyncUnaryCall((script, answer) -> {
                    ANSWER.set(answer);
                    Scripts.run(script);
                    if (ANSWER.get() != null) {
                        answer.onNext("answer");
                        answer.onCompleted();
                    }
                }))
                .addMethod(WATCH, ServerCalls.asyncServerStreamingCall((script, answer) -> {
                    answer.onNext("first");
                    Scripts.run(script);
                }))
                .addMethod(UPLOAD, ServerCalls.asyncClientStreamingCall(GrpcApp::runningEach))
                .addMethod(CHAT, ServerCalls.asyncBidiStreamingCall(GrpcApp::runningEach))
                .build();
        return services.configure(new GrpcServiceSpec(service, null), null);
    }

    @Bean(destroyMethod = "shutdownNow")
    Server onAPort(ServerServiceDefinition orders) throws IOException {
        return NettyServerBuilder.forAddress(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0))
                .addService(orders)
                .build()
                .start();
    }

    @Bean(destroyMethod = "shutdownNow")
    Server inProcess(ServerServiceDefinition orders) throws IOException {
        return InProcessServerBuilder.forName(toString())
                .addService(orders)
                .build()
                .start();
    }

    @Bean(destroyMethod = "shutdownNow")
    ManagedChannel overTheNetwork(ClientInterceptorsConfigurer clients, @Qualifier("onAPort") Server server) {
        return new NettyGrpcChannelFactory(List.of(), clients).createChannel("127.0.0.1:" + server.getPort());
    }

    @Bean(destroyMethod = "shutdownNow")
    ManagedChannel withinTheProcess(ClientInterceptorsConfigurer clients) {
        return new InProcessGrpcChannelFactory(List.of(), clients).createChannel("in-process:" + this);
    }

    static StreamObserver<String> observer(Consumer<String> onNext, Runnable onCompleted) {
        return new StreamObserver<>() {
            @Override
            public void onNext(String message) {
                onNext.accept(message);
            }

            @Override
            public void onError(Throwable cancellation) {}

            @Override
            public void onCompleted() {
                onCompleted.run();
            }
        };
    }

    private static StreamObserver<String> runningEach(StreamObserver<String> answer) {
        return observer(Scripts::run, () -> {
            answer.onNext("done");
            answer.onCompleted();
        });
    }

    private static MethodDescriptor<String, String> method(String name, MethodType type) {
        MethodDescriptor.Marshaller<String> asText = new MethodDescriptor.Marshaller<>() {
            @Override
            public InputStream stream(String message) {
                return new ByteArrayInputStream(message.getBytes(StandardCharsets.UTF_8));
            }

            @Override
            public String parse(InputStream bytes) {
                return new Scanner(bytes, StandardCharsets.UTF_8).nextLine();
            }
        };
        return MethodDescriptor.newBuilder(asText, asText)
                .setType(type)
                .setFullMethodName("shop.Orders/" + name)
                .build();
    }
}
