package io.github.throwmatcher.internal.source.async;

import static io.github.throwmatcher.rule.ThrowRule.anyException;
import static io.github.throwmatcher.rule.ThrowRule.exception;
import static io.github.throwmatcher.testing.Failures.BRIEFLY;
import static io.github.throwmatcher.testing.Failures.failureOf;
import static io.github.throwmatcher.testing.Failures.throwing;
import static io.github.throwmatcher.testing.Worker.failing;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.ValueCall;
import io.github.throwmatcher.rule.Origin;
import io.github.throwmatcher.rule.ThrowRule;
import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.Failure;
import io.github.throwmatcher.testing.Gate;
import io.github.throwmatcher.testing.Worker;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.test.context.junit.jupiter.SpringJUnitConfig;
import reactor.core.publisher.Mono;

@SpringJUnitConfig(PoolOfFour.class)
class AsyncAssertionTest {

    private static final ThrowRule<Boom> BOOM = exception(Boom.class);

    @Autowired
    ThrowMatcher matcher;

    @Autowired
    Worker worker;

    private final List<Throwable> callbacks = new CopyOnWriteArrayList<>();

    @ParameterizedTest
    @EnumSource(Origin.class)
    void everyOriginPassesAndFails(Origin origin) {
        ValueCall<?> call = () -> switch (origin) {
            case CALL -> throw new Boom("x");
            case RESULT -> worker.submit(failing("x"));
            case BACKGROUND -> {
                worker.run(failing("x"));
                yield null;
            }
        };
        ThrowMatcher narrowed = matcher.from(origin);

        assertThat(narrowed.catchAndMatchAsync(call, BOOM).join()).hasMessage("x");
        assertThat(narrowed.catchAndMatchAsync(call, BOOM, callbacks::add).join())
                .hasMessage("x");
        failureIn(narrowed.catchAndMatchAsync(call, exception(IOException.class)))
                .isDifferent();
        Failure failure = failureIn(narrowed.catchAndMatchAsync(call, exception(IOException.class), callbacks::add));

        assertThat(callbacks).containsExactly(null, failure.error());
        assertThat(failure.error().getStackTrace()[0].getMethodName()).isEqualTo("everyOriginPassesAndFails");
    }

    @Test
    void returnsWithoutWaitingEvenForAPublisherThatBlocks() {
        Gate gate = new Gate();
        CompletableFuture<Boom> caught =
                matcher.catchAndMatchAsync(() -> Mono.fromRunnable(gate::pass).then(Mono.error(new Boom("x"))), BOOM);

        assertThat(caught).isNotDone();
        gate.open();
        assertThat(caught.join()).hasMessage("x");
    }

    @Test
    void holdsNoThreadWhileItWaits() {
        int before = Thread.activeCount();
        CompletableFuture<Object> result = new CompletableFuture<>();
        List<CompletableFuture<Boom>> waiting = Stream.generate(() -> matcher.catchAndMatchAsync(() -> result, BOOM))
                .limit(500)
                .toList();

        assertThat(Thread.activeCount()).isLessThan(before + 20);
        result.completeExceptionally(new Boom("x"));
        assertThat(waiting).allSatisfy(caught -> assertThat(caught.join()).hasMessage("x"));
    }

    @Test
    void timeoutAndNothingThrownAreFailures() {
        failureIn(matcher.within(BRIEFLY).catchAndMatchAsync(Mono::never, anyException(), callbacks::add))
                .isTimeout();
        failureIn(matcher.catchAndMatchAsync(() -> worker.run(() -> {}), anyException(), callbacks::add))
                .isNothingThrown();
        assertThat(callbacks).hasSize(2);
    }

    @Test
    void testSignalArrivesUnchanged() {
        AssertionError signal = new AssertionError("inner");
        assertThatThrownBy(matcher.catchAndMatchAsync(throwing(signal), BOOM, callbacks::add)::join)
                .cause()
                .isSameAs(signal);
        assertThat(callbacks).containsExactly(signal);
    }

    @Test
    void callbackThatThrowsFailsTheFutureWithoutHidingAReport() {
        IllegalStateException broken = new IllegalStateException("callback");
        Consumer<Throwable> callback = failure -> {
            throw broken;
        };
        assertThatThrownBy(matcher.catchAndMatchAsync(throwing(new Boom("x")), BOOM, callback)::join)
                .cause()
                .isSameAs(broken);
        assertThat(failureIn(matcher.catchAndMatchAsync(() -> {}, BOOM, callback))
                        .error()
                        .getSuppressed())
                .containsExactly(broken);
    }

    private static Failure failureIn(CompletableFuture<?> assertion) {
        return failureOf(throwing(catchThrowable(assertion::join).getCause()));
    }
}
