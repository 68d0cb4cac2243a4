package io.github.throwmatcher.internal.source.async;

import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.internal.core.BlindSpot;
import io.github.throwmatcher.internal.core.Capture;
import io.github.throwmatcher.internal.core.DebugLog;
import io.github.throwmatcher.internal.core.TrackedWork;
import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.LogLines;
import io.github.throwmatcher.testing.Worker;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.slf4j.LoggerFactory;
import org.springframework.boot.test.context.FilteredClassLoader;

class DebugLogTest {

    private final Logger logger = (Logger) LoggerFactory.getLogger("io.github.throwmatcher");

    @AfterEach
    void restoreLevel() {
        logger.setLevel(null);
    }

    @Test
    void tellsWhichHooksAreInPlaceAndWhichWorkRan() {
        logger.setLevel(Level.DEBUG);

        assertThat(linesOfOneAssertion())
                .anyMatch(line -> line.startsWith("Hooked @Async methods"))
                .contains("Did not hook Kafka: org.springframework.kafka.core.KafkaTemplate is not on the class path")
                .containsSubsequence(
                        "Work started: @Async Worker.runOnPlainPool",
                        "Raised io.github.throwmatcher.testing.Boom (UNCAUGHT): @Async Worker.runOnPlainPool",
                        "Work ended: @Async Worker.runOnPlainPool");
    }

    @Test
    void tellsWhatIsNotFollowedOrCannotBeSeen() {
        logger.setLevel(Level.DEBUG);
        try (LogLines log = new LogLines()) {
            TrackedWork work = Capture.standalone().unawaited("a task");
            DebugLog.notFollowed(() -> "a library's thread");
            work.cannotFollow(new BlindSpot("it is hidden", "show it"));
            work.fail(new Boom("at once"));

            assertThat(log.lines())
                    .map(line -> line.replace("DEBUG io.github.throwmatcher ", ""))
                    .containsSubsequence(
                            "Not following a library's thread",
                            "Cannot see: it is hidden",
                            "Raised io.github.throwmatcher.testing.Boom (UNCAUGHT): a task");
        }
    }

    @Test
    void saysNothingAboveDebug() {
        logger.setLevel(Level.INFO);

        assertThat(linesOfOneAssertion()).isEmpty();
    }

    private static List<String> linesOfOneAssertion() {
        try (LogLines log = new LogLines()) {
            Background.contexts()
                    .withClassLoader(new FilteredClassLoader("org.springframework.kafka"))
                    .withBean("plainPool", ExecutorService.class, Executors::newCachedThreadPool)
                    .run(context -> context.getBean(ThrowMatcher.class)
                            .catchAndMatch(
                                    () -> context.getBean(Worker.class).runOnPlainPool(Worker.failing("x")),
                                    Boom.class));
            return log.lines().stream()
                    .filter(line -> line.contains(" io.github.throwmatcher "))
                    .map(line -> line.replace("DEBUG io.github.throwmatcher ", ""))
                    .toList();
        }
    }
}
