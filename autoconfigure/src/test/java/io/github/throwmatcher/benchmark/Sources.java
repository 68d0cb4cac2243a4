package io.github.throwmatcher.benchmark;

import io.github.throwmatcher.Call;
import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.internal.source.grpc.GrpcApp;
import io.github.throwmatcher.internal.source.integration.Flows;
import io.github.throwmatcher.internal.source.messages.Scripts;
import io.github.throwmatcher.internal.source.rabbit.RabbitApp;
import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.Worker;
import io.grpc.ManagedChannel;
import io.grpc.StatusRuntimeException;
import java.util.function.Consumer;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.Blackhole;
import org.springframework.amqp.rabbit.core.RabbitTemplate;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.messaging.MessageChannel;
import org.springframework.messaging.support.GenericMessage;
import org.springframework.util.StringUtils;

/** From a send or a call until the test knows the handler's exception. The latch has a context of its own, with the starter off. */
@State(Scope.Benchmark)
@Fork(value = 3, jvmArgsAppend = "-Xms1g")
@Warmup(iterations = 20, time = 2)
@Measurement(iterations = 5, time = 2)
public class Sources {

    private static final String FAILING = Scripts.of(Worker.failing("order 42"));

    private ConfigurableApplicationContext on;
    private ConfigurableApplicationContext off;
    private ThrowMatcher matcher;

    @Setup
    public void start(BenchmarkParams benchmark) {
        Class<?>[] application = switch (StringUtils.unqualify(benchmark.getBenchmark())) {
            case "integration" -> new Class<?>[] {Flows.class};
            case "grpc" -> new Class<?>[] {GrpcApp.class};
            default -> new Class<?>[] {RabbitApp.class, RabbitApp.Plain.class};
        };
        on = Applications.of(application[0], true)
                .sources(application)
                .properties("name=on.")
                .run();
        off = Applications.of(application[0], false)
                .sources(application)
                .properties("name=off.")
                .run();
        matcher = on.getBean(ThrowMatcher.class);
    }

    @TearDown
    public void stop() {
        on.close();
        off.close();
    }

    @Benchmark
    public void integration(Turns turns, Blackhole sink) throws Exception {
        MessageChannel followed = on.getBean("executor", MessageChannel.class);
        MessageChannel plain = off.getBean("executor", MessageChannel.class);
        Flows flows = off.getBean(Flows.class);
        compare(turns, sink, () -> followed.send(new GenericMessage<>(FAILING)), latch -> {
            flows.errors = latch;
            plain.send(new GenericMessage<>(FAILING));
        });
    }

    @Benchmark
    public void grpc(Turns turns, Blackhole sink) throws Exception {
        ManagedChannel followed = on.getBean("withinTheProcess", ManagedChannel.class);
        ManagedChannel plain = off.getBean("withinTheProcess", ManagedChannel.class);
        GrpcApp application = off.getBean(GrpcApp.class);
        compare(turns, sink, () -> GrpcApp.find(followed, FAILING), latch -> {
            application.handled = latch;
            try {
                GrpcApp.find(plain, FAILING);
            } catch (StatusRuntimeException expected) {
                sink.consume(expected);
            }
        });
    }

    @Benchmark
    public void rabbit(Turns turns, Blackhole sink) throws Exception {
        RabbitTemplate followed = on.getBean(RabbitTemplate.class);
        RabbitTemplate plain = off.getBean(RabbitTemplate.class);
        RabbitApp application = off.getBean(RabbitApp.class);
        compare(turns, sink, () -> followed.convertAndSend("on.plain", FAILING), latch -> {
            application.handled = latch;
            plain.convertAndSend("off.plain", FAILING);
        });
    }

    private void compare(Turns turns, Blackhole sink, Call ours, Consumer<Latch> byHand) throws Exception {
        turns.take(20, sink, () -> matcher.catchAndMatch(ours, Boom.class), () -> {
            Latch latch = new Latch();
            byHand.accept(latch);
            return latch.awaitBoom();
        });
    }
}
