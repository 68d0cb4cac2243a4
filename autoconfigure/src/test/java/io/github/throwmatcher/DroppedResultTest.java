package io.github.throwmatcher;

import static io.github.throwmatcher.testing.Failures.failureOf;

import io.github.throwmatcher.autoconfigure.ThrowMatcherAutoConfiguration;
import io.github.throwmatcher.rule.Origin;
import io.github.throwmatcher.testing.Worker;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import kotlin.Unit;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.scheduling.concurrent.ThreadPoolTaskExecutor;
import reactor.core.publisher.Mono;

/** These lambdas compile to what Kotlin makes of a call for which it has inferred {@code Unit}. */
@SuppressWarnings({"FutureReturnValueIgnored", "CheckReturnValue", "ReturnValueIgnored"})
class DroppedResultTest {

    private static final String DROPPED = "The call's result was dropped";

    private final ThrowMatcher matcher = ThrowMatcher.create();

    @Test
    void aDroppedPublisherFailsUnlessResultsAreLeftOut() {
        failureOf(() -> dropPublisher(matcher)).hasHeadline(DROPPED);
        dropPublisher(matcher.from(Origin.CALL));
    }

    @Test
    void aDroppedFutureFailsUnlessItsWorkWasFollowedAndRaisedNothing() {
        failureOf(() -> dropFuture(matcher, () -> new CompletableFuture<>())).hasHeadline(DROPPED);
        new ApplicationContextRunner()
                .withConfiguration(AutoConfigurations.of(ThrowMatcherAutoConfiguration.class))
                .withBean(ThreadPoolTaskExecutor.class)
                .run(context -> {
                    ThreadPoolTaskExecutor pool = context.getBean(ThreadPoolTaskExecutor.class);
                    dropFuture(matcher, () -> pool.submit(() -> {}));
                    failureOf(() -> dropFuture(matcher, () -> pool.submit(Worker.failing("dropped"))))
                            .isUnwanted();
                    failureOf(() -> matcher.assertNothingThrown(() -> {
                                pool.execute(() -> {});
                                Mono.empty();
                                return Unit.INSTANCE;
                            }))
                            .hasHeadline(DROPPED);
                });
    }

    private static void dropPublisher(ThrowMatcher matcher) {
        matcher.assertNothingThrown(() -> {
            Mono.empty();
            return Unit.INSTANCE;
        });
    }

    private static void dropFuture(ThrowMatcher matcher, Supplier<Future<?>> start) {
        matcher.assertNothingThrown(() -> {
            futureOf(start);
            return Unit.INSTANCE;
        });
    }

    private static Future<?> futureOf(Supplier<Future<?>> start) {
        return start.get();
    }
}
