package io.github.throwmatcher.benchmark;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.encoder.PatternLayoutEncoder;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.OutputStreamAppender;
import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.ValueCall;
import io.github.throwmatcher.testing.Boom;
import java.io.OutputStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;
import org.slf4j.LoggerFactory;

/** Log calls inside an assertion that listens to the log, and inside one that does not. The lines are formatted and dropped. */
@State(Scope.Benchmark)
@Fork(2)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 4, time = 1)
public class LogCalls {

    private final ThrowMatcher plain = ThrowMatcher.create();
    private final ThrowMatcher listening = plain.includingLogged();
    private final Logger log = (Logger) LoggerFactory.getLogger("benchmark");

    @Setup
    public void writeNowhere() {
        LoggerContext loggers = log.getLoggerContext();
        PatternLayoutEncoder encoder = new PatternLayoutEncoder();
        encoder.setContext(loggers);
        encoder.setPattern("%d %5p [%t] %-40.40logger{39} : %m%n%ex");
        encoder.start();
        OutputStreamAppender<ILoggingEvent> nowhere = new OutputStreamAppender<>();
        nowhere.setContext(loggers);
        nowhere.setEncoder(encoder);
        nowhere.setOutputStream(OutputStream.nullOutputStream());
        nowhere.start();
        log.addAppender(nowhere);
        log.setAdditive(false);
        log.setLevel(Level.INFO);
    }

    @Benchmark
    public void info(Turns turns, Blackhole sink) throws Exception {
        compare(turns, sink, 1_000, () -> log.info("Order {} was placed", 42));
    }

    @Benchmark
    public void withAnException(Turns turns, Blackhole sink) throws Exception {
        compare(turns, sink, 100, () -> log.warn("Order {} was refused", 42, new Boom("no stock")));
    }

    @Benchmark
    public void belowTheLevel(Turns turns, Blackhole sink) throws Exception {
        compare(turns, sink, 100_000, () -> log.debug("Order {} was placed", 42));
    }

    private void compare(Turns turns, Blackhole sink, int calls, Runnable logging) throws Exception {
        ValueCall<Integer> many = () -> {
            for (int done = 0; done < calls; done++) {
                logging.run();
            }
            return calls;
        };
        turns.take(1, sink, () -> listening.assertNothingThrown(many), () -> plain.assertNothingThrown(many));
        turns.calls += calls - 1;
    }
}
