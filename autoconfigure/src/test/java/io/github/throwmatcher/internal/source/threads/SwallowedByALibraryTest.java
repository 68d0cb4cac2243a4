package io.github.throwmatcher.internal.source.threads;

import static io.github.throwmatcher.rule.ThrowRule.exception;
import static io.github.throwmatcher.testing.Failures.failureOf;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.google.common.util.concurrent.MoreExecutors;
import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.autoconfigure.ThrowMatcherAutoConfiguration;
import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.Gate;
import io.github.throwmatcher.testing.Worker;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.event.EventListener;
import org.springframework.core.task.SimpleAsyncTaskExecutor;

@SuppressWarnings({"FutureReturnValueIgnored", "CheckReturnValue"})
class SwallowedByALibraryTest {

    private final ThrowMatcher matcher = ThrowMatcher.create();

    @AutoClose("shutdownNow")
    private final ExecutorService pool = Executors.newCachedThreadPool();

    @Test
    void asyncMethodInAContextWithNoHooksIsFollowed() {
        new ApplicationContextRunner()
                .withUserConfiguration(ExecutorBeansTest.Asynchronous.class)
                .withBean(Worker.class)
                .run(context -> assertCounts(context.getBean(Worker.class)::run));
    }

    @Test
    void asyncMethodOnASynchronousExecutorInAContextWithNoHooksIsFollowed() {
        new ApplicationContextRunner()
                .withUserConfiguration(ExecutorBeansTest.Asynchronous.class)
                .withBean(Worker.class)
                .withBean(org.springframework.core.task.SyncTaskExecutor.class)
                .run(context -> assertCounts(context.getBean(Worker.class)::run));
    }

    @Test
    void taskOfASequentialExecutorCounts() {
        assertCounts(task -> {
            Executor sequential = MoreExecutors.newSequentialExecutor(pool);
            sequential.execute(() -> {});
            sequential.execute(task);
        });
    }

    @Test
    void sequentialExecutorThatIsBusyWithEarlierWorkLeavesNoVerdict() {
        Executor sequential = MoreExecutors.newSequentialExecutor(pool);
        try (Gate gate = new Gate()) {
            sequential.execute(gate::pass);
            failureOf(() -> matcher.assertNothingThrown(() -> sequential.execute(Worker.failing("x"))))
                    .hasFact("reason", "sequential executor");
        }
    }

    @Test
    void listenerOfAGuavaFutureCounts() {
        assertCounts(task -> MoreExecutors.listeningDecorator(pool)
                .submit(() -> {})
                .addListener(task, MoreExecutors.directExecutor()));
    }

    @Test
    void decoratorOfAnExecutorThatIsNoBeanHidesNothing() {
        SimpleAsyncTaskExecutor executor = new SimpleAsyncTaskExecutor();
        executor.setTaskDecorator(task -> () -> catchThrowable(task::run));

        assertCounts(executor::execute);
    }

    @Test
    void listenerOfTheEventThatAnotherListenersFutureYieldsCounts() {
        new ApplicationContextRunner()
                .withConfiguration(AutoConfigurations.of(ThrowMatcherAutoConfiguration.class))
                .withBean(Chained.class)
                .run(context -> {
                    assertCounts(task -> context.publishEvent(new Yielding(CompletableFuture.completedFuture(task))));
                    assertCounts(task ->
                            context.publishEvent(new Yielding(CompletableFuture.supplyAsync(() -> task, pool))));
                });
    }

    private void assertCounts(Consumer<Runnable> start) {
        matcher.catchAndMatchAll(() -> start.accept(Worker.failing("lost")), exception(Boom.class));
        failureOf(() -> matcher.assertNothingThrown(() -> start.accept(Worker.failing("lost"))))
                .isUnwanted();
        matcher.assertNothingThrown(() -> start.accept(() -> {}));
    }

    record Yielding(CompletableFuture<Runnable> next) {}

    static class Chained {
        @EventListener
        CompletableFuture<Runnable> first(Yielding event) {
            return event.next();
        }

        @EventListener
        void second(Runnable task) {
            task.run();
        }
    }
}
