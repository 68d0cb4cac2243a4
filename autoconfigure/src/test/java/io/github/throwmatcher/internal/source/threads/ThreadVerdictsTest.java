package io.github.throwmatcher.internal.source.threads;

import static io.github.throwmatcher.rule.ThrowRule.exception;
import static io.github.throwmatcher.testing.Failures.BRIEFLY;
import static io.github.throwmatcher.testing.Failures.failureOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.github.throwmatcher.Call;
import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.rule.Origin;
import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.Gate;
import io.github.throwmatcher.testing.Late;
import io.github.throwmatcher.testing.LogLines;
import io.github.throwmatcher.testing.Worker;
import java.io.IOException;
import java.util.List;
import java.util.Timer;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import kotlinx.coroutines.Dispatchers;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.springframework.util.Assert;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;

@SuppressWarnings({"FutureReturnValueIgnored", "CheckReturnValue"})
class ThreadVerdictsTest {

    private final ThrowMatcher matcher = ThrowMatcher.create();

    @AutoClose
    private final Gate gate = new Gate();

    @AutoClose("shutdownNow")
    private final ExecutorService pool = Executors.newSingleThreadExecutor();

    @Test
    void theOtherTermsAreKept() {
        failureOf(() -> matcher.within(BRIEFLY)
                        .as("endless")
                        .onAnyThread()
                        .assertNothingThrown(() -> new Thread(gate::pass, "loop").start()))
                .isTimeout()
                .hasFact("as", "endless")
                .hasFact("waiting", "a thread, handed over at " + getClass().getName())
                .hasFact("waiting", "still running on thread loop");
        matcher.from(Origin.CALL).assertNothingThrown(() -> new Thread(gate::pass).start());
    }

    @Test
    void endlessWorkOfTheApplicationIsATimeoutThatNamesIt() {
        assertTimesOut("a task of a thread pool", () -> pool.execute(gate::pass));
        assertTimesOut("a subscription", () -> Sinks.one().asMono().subscribe());
        assertTimesOut("a stage of a CompletableFuture", () -> new CompletableFuture<>().thenRun(() -> {}));
        assertTimesOut("a coroutine", () -> Tasks.launch(Dispatchers.getIO(), gate::pass));
    }

    @Test
    void aReportNamesTheLineThatHandedTheWorkOver() {
        int line = new Throwable().getStackTrace()[0].getLineNumber() + 1;
        Call handOver = () -> pool.submit(Worker.failing("lost"));

        failureOf(() -> matcher.assertNothingThrown(handOver))
                .hasFact(
                        "from",
                        "a task of a thread pool, handed over at " + getClass().getName())
                .hasFact("from", "(ThreadVerdictsTest.java:" + line + "), on thread pool-")
                .hasFact("from", "into a future that nobody has read");
    }

    @Test
    void aFutureThatWasReadCountsOnlyFromTheBackground() {
        Call recovering = () -> CompletableFuture.runAsync(Late.failing("read")).exceptionally(failure -> null);

        failureOf(() -> matcher.catchAndMatch(recovering)).isNothingThrown().hasFact("hint", "from(BACKGROUND)");
        matcher.from(Origin.BACKGROUND).catchAndMatch(recovering, Boom.class);
    }

    @Test
    void readingOneFutureDoesNotAnswerForTheNextWithTheSameException() {
        Boom shared = new Boom("shared");
        Runnable failing = () -> {
            throw shared;
        };
        matcher.assertNothingThrown(() -> catchThrowable(pool.submit(failing)::get));

        failureOf(() -> matcher.assertNothingThrown(() -> {
                    pool.submit(failing);
                }))
                .isUnwanted();
    }

    @Test
    void aHandlerThatThrowsAgainLeavesAnUnreadFuture() {
        Call rethrowing =
                () -> CompletableFuture.runAsync(Late.failing("again")).exceptionally(failure -> {
                    throw (RuntimeException) failure;
                });

        matcher.catchAndMatch(rethrowing, Boom.class, "again");
    }

    @Test
    void handlersAndLogsRunAsBefore() {
        List<Throwable> handled = new CopyOnWriteArrayList<>();
        Thread thread = new Thread(Worker.failing("handled"));
        thread.setUncaughtExceptionHandler((dead, exception) -> handled.add(exception));

        Boom matched = matcher.catchAndMatch(thread::start, Boom.class);

        assertThat(handled).containsExactly(matched);
        try (LogLines log = new LogLines()) {
            matcher.catchAndMatch(() -> Mono.error(new Boom("dropped")).subscribe(), Boom.class);
            assertThat(log.lines()).anyMatch(line -> line.contains("onErrorDropped"));
        }
    }

    @Test
    void aRunnableThatAStrangerQueuedEarlierIsNotOurs() {
        AtomicInteger runs = new AtomicInteger();
        Runnable shared = () -> Assert.state(runs.incrementAndGet() > 1, "the stranger's run");
        pool.execute(gate::pass);
        pool.execute(shared);

        matcher.assertNothingThrown(() -> {
            pool.execute(shared);
            gate.open();
        });

        assertThat(runs).hasValue(2);
    }

    @Test
    void twoTestsMayQueueTheSameRunnable() {
        AtomicInteger runs = new AtomicInteger();
        Runnable shared = () -> Worker.failing("run " + runs.incrementAndGet()).run();
        pool.execute(gate::pass);
        CompletableFuture<Boom> first = matcher.catchAndMatchAsync(() -> pool.execute(shared), exception(Boom.class));
        failureOf(() -> matcher.within(BRIEFLY).assertNothingThrown(() -> pool.execute(shared)))
                .isTimeout();
        CompletableFuture<Boom> third = matcher.catchAndMatchAsync(() -> pool.execute(shared), exception(Boom.class));

        gate.open();

        assertThat(first.join()).hasMessage("run 1");
        assertThat(third.join()).hasMessage("run 3");
    }

    @Test
    void aTimerThatDiesTakesItsOtherTasksAlong() {
        Timer timer = new Timer(true);

        failureOf(() -> matcher.catchAndMatch(
                        () -> {
                            timer.schedule(Tasks.timed(() -> {}), 9_000);
                            timer.schedule(Tasks.timed(Worker.failing("fatal")), 0);
                        },
                        IOException.class))
                .isDifferent();
    }

    private void assertTimesOut(String kind, Call call) {
        failureOf(() -> matcher.within(BRIEFLY).assertNothingThrown(call))
                .isTimeout()
                .hasFact("waiting", kind + ", handed over at io.github.throwmatcher.internal.source.threads.");
    }
}
