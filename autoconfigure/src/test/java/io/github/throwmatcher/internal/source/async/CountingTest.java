package io.github.throwmatcher.internal.source.async;

import static io.github.throwmatcher.rule.ThrowRule.exception;
import static io.github.throwmatcher.testing.Failures.failureOf;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.github.throwmatcher.Call;
import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.rule.Origin;
import io.github.throwmatcher.rule.ThrowRule;
import io.github.throwmatcher.spi.Work;
import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.Worker;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.FutureTask;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** Each throw counts once, through real executors and futures. */
@SuppressWarnings("FutureReturnValueIgnored")
class CountingTest {

    private static final ThrowRule<Boom> BOOM = exception(Boom.class);

    private final Boom stub = new Boom("stub");

    @SuppressWarnings("UnnecessaryLambda")
    private final Runnable throwingTheStub = () -> {
        throw stub;
    };

    @Test
    void stubThatFailsThreeFuturesIsThreeThrowsWhetherOrNotTheyAreRead() {
        Background.contexts().run(context -> {
            ThrowMatcher matcher = context.getBean(ThrowMatcher.class).from(Origin.BACKGROUND);
            Worker worker = context.getBean(Worker.class);
            for (Runnable once : List.<Runnable>of(
                    () -> worker.supply(throwingTheStub),
                    () -> assertThatThrownBy(worker.supply(throwingTheStub)::join))) {
                Call thrice = () -> Collections.nCopies(3, once).forEach(Runnable::run);

                matcher.catchAndMatchAll(thrice, BOOM, BOOM, BOOM);
                failureOf(() -> matcher.catchAndMatchAll(thrice, BOOM)).hasFact("extra", "stub");
            }
        });
    }

    @Test
    void exceptionThatIsJoinedFromFutureToFutureIsOneThrow() {
        Background.contexts().run(context -> {
            ThrowMatcher matcher =
                    context.getBean(ThrowMatcher.class).from(Origin.CALL, Origin.RESULT, Origin.BACKGROUND);
            Worker worker = context.getBean(Worker.class);
            Runnable joining = () -> worker.supply(throwingTheStub).join();

            matcher.catchAndMatchAll(() -> catchThrowable(worker.supply(joining)::join), BOOM);
            matcher.catchAndMatchAll(() -> worker.supply(joining).join(), BOOM);
            matcher.catchAndMatchAll(() -> worker.supply(joining), BOOM);
            matcher.catchAndMatchAll(() -> worker.run(joining), BOOM);
        });
    }

    @Test
    void throwInsideWrappedWorkIsOneWhereverItGoesNext() {
        ThrowMatcher matcher = ThrowMatcher.create();
        for (Consumer<Runnable> running : List.<Consumer<Runnable>>of(
                Runnable::run, task -> new Thread(task).start(), CompletableFuture::runAsync)) {
            matcher.catchAndMatchAll(() -> running.accept(Work.start("bus task").wrap(throwingTheStub)), BOOM);
        }
        matcher.catchAndMatchAll(
                () -> new Thread(Work.start("bus task").wrap(new FutureTask<>(throwingTheStub, null))).start(), BOOM);
    }
}
