package io.github.throwmatcher.internal.verdict;

import static io.github.throwmatcher.rule.ThrowRule.anyException;
import static io.github.throwmatcher.testing.Failures.failureOf;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.throwmatcher.internal.context.ContextHooks;
import io.github.throwmatcher.internal.run.active.ActiveTests;
import io.github.throwmatcher.internal.source.AllSources;
import io.github.throwmatcher.internal.support.Action;
import io.github.throwmatcher.internal.verdict.expected.Expectation;
import io.github.throwmatcher.internal.verdict.expected.Terms;
import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.Failures;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Mono;

/** The steps that Kotlin's suspending forms take, here taken by hand. */
class SuspendingAssertionTest {

    private final Semaphore changes = new Semaphore(0);
    private final AtomicBoolean cancelled = new AtomicBoolean();

    @Test
    void aCallThatThrowsIsDecidedAtOnce() {
        long before = ActiveTests.captures().count();
        SuspendingAssertion steps = open(Duration.ofMinutes(1));
        assertThat(ActiveTests.captures()).contains(steps.capture());

        steps.callEnded(ending(() -> {
            throw new Boom("thrown");
        }));

        assertThat((Throwable) steps.verdictSoFar().deliver()).hasMessage("thrown");
        steps.close();
        assertThat(ActiveTests.captures()).hasSize((int) before);
    }

    @Test
    void aChangeIsToldAndDecides() {
        CompletableFuture<Object> result = new CompletableFuture<>();
        SuspendingAssertion steps = open(Duration.ofMinutes(1));
        steps.callEnded(ending(() -> result));
        assertThat(steps.verdictSoFar()).isNull();

        result.completeExceptionally(new Boom("later"));

        assertThat(changes.tryAcquire()).isTrue();
        assertThat((Throwable) steps.verdictSoFar().deliver()).hasMessage("later");
        steps.close();
    }

    @Test
    void theTimeoutIsToldAndGivesUpOnTheResult() throws InterruptedException {
        SuspendingAssertion steps = open(Failures.BRIEFLY);
        steps.callEnded(ending(this::endless));

        changes.acquire();

        assertThat(cancelled).isTrue();
        failureOf(steps.verdictSoFar()::deliver).isTimeout();
        steps.close();
    }

    @Test
    void soDoesACallerThatWasCancelled() {
        SuspendingAssertion steps = open(Duration.ofMinutes(1));
        steps.callEnded(ending(this::endless));

        steps.close();

        assertThat(cancelled).isTrue();
    }

    private Object endless() {
        return Mono.never().doOnCancel(() -> cancelled.set(true));
    }

    private SuspendingAssertion open(Duration timeout) {
        Expectation expectation = Expectation.of(anyException(), Terms.DEFAULT.within(timeout));
        SuspendingAssertion steps = new SuspendingAssertion(
                new Assertion(expectation, ContextHooks.NONE, AllSources.INSTANCE), changes::release);
        steps.open(getClass());
        return steps;
    }

    private static Action ending(Supplier<Object> value) {
        return new Action() {
            @Override
            public boolean returnsValue() {
                return true;
            }

            @Override
            public Object perform() {
                return value.get();
            }
        };
    }
}
