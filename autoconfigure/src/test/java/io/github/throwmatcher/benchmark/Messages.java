package io.github.throwmatcher.benchmark;

import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.internal.source.jms.JmsApp;
import io.github.throwmatcher.internal.source.kafka.KafkaApp;
import io.github.throwmatcher.internal.source.messages.Scripts;
import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.Worker;
import java.util.ArrayDeque;
import java.util.Deque;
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
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.jms.annotation.JmsListener;
import org.springframework.jms.core.JmsTemplate;
import org.springframework.kafka.annotation.KafkaListener;
import org.springframework.kafka.core.KafkaTemplate;
import org.springframework.kafka.test.EmbeddedKafkaKraftBroker;

/** From a send until the test knows the listener's exception. The latch has a context of its own, with the switch off. */
@State(Scope.Benchmark)
@Fork(value = 2, jvmArgsAppend = "-Xms1g")
@Warmup(iterations = 20, time = 2)
@Measurement(iterations = 6, time = 2)
@SuppressWarnings({"FutureReturnValueIgnored", "unchecked"})
public class Messages {

    private static final String FAILING = Scripts.of(Worker.failing("order 42"));

    private final Deque<AutoCloseable> opened = new ArrayDeque<>();
    private ConfigurableApplicationContext on;
    private ConfigurableApplicationContext off;
    private ThrowMatcher matcher;

    static class OfKafka {
        @KafkaListener(id = "${name}", topics = "${name}")
        void run(String body) {
            Scripts.run(body);
        }
    }

    static class OfJms {
        @JmsListener(destination = "${name}")
        void run(String body) {
            Scripts.run(body);
        }
    }

    @Setup
    public void start(BenchmarkParams benchmark) {
        boolean kafka = benchmark.getBenchmark().endsWith("kafka");
        if (kafka) {
            EmbeddedKafkaKraftBroker broker = new EmbeddedKafkaKraftBroker(1, 1, "on", "off");
            broker.afterPropertiesSet();
            opened.push(broker::destroy);
        }
        on = start(kafka, "name=on", "throwmatcher.timeout=60s");
        off = start(kafka, "name=off");
        matcher = on.getBean(ThrowMatcher.class);
    }

    @TearDown
    public void stop() throws Exception {
        for (AutoCloseable resource : opened) {
            resource.close();
        }
    }

    @Benchmark
    public void kafka(Turns turns, Blackhole sink) throws Exception {
        KafkaTemplate<Object, Object> followed = on.getBean(KafkaTemplate.class);
        KafkaTemplate<Object, Object> plain = off.getBean(KafkaTemplate.class);
        KafkaApp application = off.getBean(KafkaApp.class);
        turns.take(10, sink, () -> matcher.catchAndMatch(() -> followed.send("on", FAILING), Boom.class), () -> {
            Latch latch = new Latch();
            application.recovered = latch::accept;
            plain.send("off", FAILING);
            return latch.awaitBoom();
        });
    }

    @Benchmark
    public void jms(Turns turns, Blackhole sink) throws Exception {
        JmsTemplate followed = on.getBean(JmsTemplate.class);
        JmsTemplate plain = off.getBean(JmsTemplate.class);
        JmsApp application = off.getBean(JmsApp.class);
        turns.take(
                20, sink, () -> matcher.catchAndMatch(() -> followed.convertAndSend("on", FAILING), Boom.class), () -> {
                    Latch latch = new Latch();
                    application.handled = latch;
                    plain.convertAndSend("off", FAILING);
                    return latch.awaitBoom();
                });
    }

    /** With one delivery, or a redelivery would open the next call's latch. */
    private ConfigurableApplicationContext start(boolean kafka, String... properties) {
        ConfigurableApplicationContext context = Applications.of(kafka ? KafkaApp.class : JmsApp.class, true)
                .sources(kafka ? OfKafka.class : OfJms.class)
                .properties(properties)
                .properties("deliveries=1")
                .run();
        opened.push(context);
        return context;
    }
}
