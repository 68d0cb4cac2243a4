package io.github.throwmatcher.internal.verdict;

import static io.github.throwmatcher.testing.Failures.failureOf;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.Failures;
import java.util.stream.Stream;
import kotlinx.coroutines.CompletableDeferred;
import kotlinx.coroutines.CompletableDeferredKt;
import kotlinx.coroutines.Job;
import kotlinx.coroutines.JobKt;
import kotlinx.coroutines.flow.Flow;
import kotlinx.coroutines.flow.FlowKt;
import org.junit.jupiter.api.Test;

/** Kotlin's jobs and flows, as a call returns them. */
class CoroutineResultsTest {
    private final ThrowMatcher matcher = ThrowMatcher.create();

    @Test
    void aDeferredGivesItsValueOrItsException() {
        CompletableDeferred<String> failed = CompletableDeferredKt.CompletableDeferred((Job) null);
        failed.completeExceptionally(new Boom("failed"));

        matcher.catchAndMatch(() -> failed, Boom.class, "failed");
        failureOf(() -> matcher.catchAndMatch(() -> CompletableDeferredKt.CompletableDeferred("fine")))
                .hasFact("returned", "\"fine\", from the returned Deferred");
    }

    @Test
    void aJobThatNeverEndsIsATimeoutAndIsNotCancelled() {
        Job endless = JobKt.Job((Job) null);

        failureOf(() -> matcher.within(Failures.BRIEFLY).assertNothingThrown(() -> endless))
                .isTimeout()
                .hasFact("waiting", "the returned Job");
        assertThat(endless.isActive()).isTrue();
    }

    @Test
    void aFlowIsCollectedToItsEnd() {
        Flow<String> failing = (collector, continuation) -> {
            throw new Boom("in the flow");
        };

        matcher.catchAndMatch(() -> failing, Boom.class, "in the flow");
        failureOf(() -> matcher.catchAndMatch(() -> FlowKt.flowOf("a", "b")))
                .hasFact("returned", "2 items, from the returned Flow");
    }

    @Test
    void aFlowThatNeverSuspendsStillTimesOut() {
        Iterable<Integer> endless =
                () -> Stream.iterate(0, number -> number + 1).iterator();

        failureOf(() -> matcher.within(Failures.BRIEFLY).assertNothingThrown(() -> FlowKt.asFlow(endless)))
                .isTimeout();
    }
}
