package io.github.throwmatcher.internal.verdict;

import static io.github.throwmatcher.rule.ThrowRule.exception;
import static io.github.throwmatcher.testing.Failures.failureOf;
import static io.github.throwmatcher.testing.Failures.throwing;
import static io.github.throwmatcher.testing.Raising.raise;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.throwmatcher.Call;
import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.ValueCall;
import io.github.throwmatcher.internal.core.Answer;
import io.github.throwmatcher.internal.core.Fate;
import io.github.throwmatcher.internal.core.Outcome;
import io.github.throwmatcher.internal.core.TrackedWork;
import io.github.throwmatcher.internal.support.Deadline;
import io.github.throwmatcher.rule.Origin;
import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.Failures;
import io.github.throwmatcher.testing.FakeRequest;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.springframework.kafka.requestreply.KafkaReplyTimeoutException;

/** The verdict where a result or a reply never comes, because the work that was to give it has crashed. */
class MissingResultTest {
    private final ThrowMatcher matcher = ThrowMatcher.create().within(Duration.ofMinutes(1));
    private final ThrowMatcher briefly = matcher.within(Failures.BRIEFLY);

    @Test
    void aRequestThatOnlyWaitsForItsResultIsDecidedByTheCrashAtOnce() {
        matcher.catchAndMatch(() -> waitingRequestAfter(Fate.UNCAUGHT), Boom.class, "crashed");
        failureOf(() -> matcher.assertNothingThrown(() -> waitingRequestAfter(Fate.UNCAUGHT)))
                .isUnwanted();
        failureOf(() -> briefly.catchAndMatch(() -> waitingRequestAfter(Fate.UNCAUGHT), "another"))
                .isTimeout()
                .hasFact("seen", "crashed")
                .hasFact("fix", "if the response is not meant to end");
    }

    @Test
    void whatMayYetBeRecoveredFromDecidesNothing() {
        failureOf(() -> briefly.from(Origin.RESULT, Origin.BACKGROUND)
                        .catchAndMatch(() -> waitingRequestAfter(Fate.IN_ATTEMPT), Boom.class))
                .isTimeout();
    }

    @Test
    void norDoesACrashWhileOtherWorkMayStillGiveTheResult() {
        failureOf(() -> briefly.catchAndMatch(
                        () -> {
                            TrackedWork.start("a fallback");
                            return waitingRequestAfter(Fate.UNCAUGHT);
                        },
                        Boom.class))
                .isTimeout();
    }

    @Test
    void aFutureMayBeCompletedFromAnywhereSoItsCrashCountsOnlyAtTheTimeout() {
        CompletableFuture<Object> result = new CompletableFuture<>();
        ValueCall<CompletableFuture<Object>> crashing = () -> {
            raise("crashed", Fate.UNCAUGHT);
            return result;
        };

        briefly.catchAndMatch(crashing, Boom.class);
        CompletableFuture<Boom> verdict = matcher.catchAndMatchAsync(crashing, exception(Boom.class));
        assertThat(verdict).isNotDone();
        result.completeExceptionally(new Boom("of the result"));
        assertThat(verdict.join()).hasMessage("of the result");
    }

    @Test
    void severalRulesTakeTheListenersAttemptWhereTheReplyIsMissing() {
        Call unanswered = () -> {
            raise("crashed", Fate.IN_ATTEMPT);
            throw new KafkaReplyTimeoutException("no reply");
        };

        matcher.catchAndMatchAll(unanswered, exception(Boom.class));
        matcher.catchAndMatchAll(unanswered, exception(Boom.class), exception(KafkaReplyTimeoutException.class));
        failureOf(() -> matcher.catchAndMatchAll(unanswered, exception(KafkaReplyTimeoutException.class)))
                .hasFact("extra", "crashed");
        matcher.catchAndMatchAll(
                throwing(new KafkaReplyTimeoutException("no reply")), exception(KafkaReplyTimeoutException.class));
    }

    private static Answer waitingRequestAfter(Fate fate) {
        TrackedWork.start(new FakeRequest("GET /", 200));
        raise("crashed", fate);
        return new Answer() {
            @Override
            public int status() {
                return 200;
            }

            @Override
            public void watch(Consumer<Outcome> watcher, Deadline deadline) {}
        };
    }
}
