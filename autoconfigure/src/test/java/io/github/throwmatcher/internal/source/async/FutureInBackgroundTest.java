package io.github.throwmatcher.internal.source.async;

import static io.github.throwmatcher.rule.ThrowRule.exception;
import static io.github.throwmatcher.testing.Failures.failureOf;
import static io.github.throwmatcher.testing.Worker.failing;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.throwmatcher.Call;
import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.ValueCall;
import io.github.throwmatcher.rule.Origin;
import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.Gate;
import io.github.throwmatcher.testing.Worker;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.scheduling.concurrent.ThreadPoolTaskExecutor;
import org.springframework.test.context.junit.jupiter.SpringJUnitConfig;

@SpringJUnitConfig(PoolOfFour.class)
@SuppressWarnings("FutureReturnValueIgnored") // Dropped futures are the subject.
class FutureInBackgroundTest {

    @Autowired
    ThrowMatcher matcher;

    @Autowired
    Worker worker;

    @Autowired
    ThreadPoolTaskExecutor pool;

    @Test
    void returnedFutureDecides() {
        for (ValueCall<?> call : List.<ValueCall<?>>of(
                () -> worker.supply(failing("x")),
                () -> worker.submit(failing("x")),
                () -> worker.returnFailed(new Boom("x")))) {
            matcher.from(Origin.RESULT).catchAndMatch(call, Boom.class);
            failureOf(() -> matcher.catchAndMatch(call, IOException.class)).isDifferent();
            failureOf(() -> matcher.assertNothingThrown(call)).isUnwanted();
        }
        assertThat(matcher.assertNothingThrown(() -> worker.supply(() -> {}))).isCompletedWithValue("done");
    }

    @Test
    void recoveredFailureCountsOnlyWhenBackgroundIsNamed() {
        List<Call> calls = List.of(
                () -> {
                    worker.supply(failing("x")).exceptionally(failure -> "fallback");
                },
                () -> {
                    assertThatThrownBy(worker.submit(failing("x"))::get);
                },
                () -> {
                    assertThatThrownBy(worker.returnFailed(new Boom("x"))::join);
                },
                () -> {
                    assertThatThrownBy(pool.submit(failing("x"))::get);
                });
        for (Call call : calls) {
            matcher.assertNothingThrown(call);
            failureOf(() -> matcher.catchAndMatch(call, Boom.class))
                    .isNothingThrown()
                    .hasFact("seen", "into a future")
                    .hasFact("hint", "from(BACKGROUND)");
            matcher.from(Origin.BACKGROUND).catchAndMatch(call, Boom.class);
            failureOf(() -> matcher.from(Origin.BACKGROUND).assertNothingThrown(call))
                    .isUnwanted();
        }
    }

    @Test
    void workChainedToAnAsyncFutureIsFollowed() {
        Background.assertFollowed(matcher, task -> {
            try (Gate gate = new Gate()) {
                worker.supply(gate::pass).thenRun(() -> worker.run(task));
            }
        });
    }

    @Test
    void futureThatNobodyReadsCountsOnce() {
        for (Call dropping : List.<Call>of(
                () -> worker.supply(failing("x")),
                () -> worker.submit(failing("x")),
                () -> worker.returnFailed(new Boom("x")),
                () -> pool.submit(failing("x")),
                () -> CompletableFuture.runAsync(failing("x"), pool))) {
            failureOf(() -> matcher.assertNothingThrown(dropping)).isUnwanted().hasFact("from", "nobody has read");
            matcher.catchAndMatchAll(dropping, exception(Boom.class));
            matcher.from(Origin.BACKGROUND).catchAndMatchAll(dropping, exception(Boom.class));
        }
    }
}
