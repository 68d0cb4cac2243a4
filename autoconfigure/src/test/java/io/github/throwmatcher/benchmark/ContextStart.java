package io.github.throwmatcher.benchmark;

import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.springframework.context.ApplicationContextInitializer;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.support.GenericApplicationContext;

/** The first start, in a new JVM, of a Boot application with 2,000 beans of its own. */
@State(Scope.Benchmark)
@Fork(1)
@BenchmarkMode(Mode.SingleShotTime)
public class ContextStart {

    /** JMH varies the later name faster, so the two sides alternate. */
    @Param({
        "1", "2", "3", "4", "5", "6", "7", "8", "9", "10", "11", "12", "13", "14", "15", "16", "17", "18", "19", "20"
    })
    public int round;

    @Param({"true", "false"})
    public boolean starter;

    @Benchmark
    public int start() {
        ApplicationContextInitializer<GenericApplicationContext> beans = context ->
                IntStream.range(0, 2_000).forEach(number -> context.registerBean("bean" + number, Plain.class));
        try (ConfigurableApplicationContext context = Applications.of(Applications.Asynchronous.class, starter)
                .initializers(beans)
                .run()) {
            return context.getBeanDefinitionCount();
        }
    }

    static class Plain {}
}
