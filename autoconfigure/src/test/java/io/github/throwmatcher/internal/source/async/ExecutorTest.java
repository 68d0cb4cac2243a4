package io.github.throwmatcher.internal.source.async;

import static io.github.throwmatcher.internal.source.async.Background.assertFollowed;
import static io.github.throwmatcher.testing.Failures.BRIEFLY;
import static io.github.throwmatcher.testing.Failures.failureOf;
import static io.github.throwmatcher.testing.Worker.failing;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.github.throwmatcher.Call;
import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.rule.Origin;
import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.Gate;
import io.github.throwmatcher.testing.Worker;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.PriorityBlockingQueue;
import java.util.concurrent.RejectedExecutionHandler;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.context.PayloadApplicationEvent;
import org.springframework.context.event.SimpleApplicationEventMulticaster;
import org.springframework.core.task.AsyncTaskExecutor;
import org.springframework.core.task.SimpleAsyncTaskExecutor;
import org.springframework.core.task.TaskDecorator;
import org.springframework.core.task.TaskRejectedException;
import org.springframework.scheduling.concurrent.ThreadPoolTaskExecutor;

class ExecutorTest {

    interface Scenario {
        void run(ThrowMatcher matcher, Worker worker) throws Exception;
    }

    private final ThreadPoolTaskExecutor pool = Background.pool(1, 0);

    @Test
    void simpleAsyncTaskExecutor() {
        SimpleAsyncTaskExecutor executor = new SimpleAsyncTaskExecutor();
        with(executor, (matcher, worker) -> assertFollowed(matcher, executor::execute));
    }

    @Test
    @EnabledForJreRange(min = JRE.JAVA_21)
    void virtualThreads() {
        SimpleAsyncTaskExecutor executor = new SimpleAsyncTaskExecutor();
        executor.setVirtualThreads(true);
        with(executor, (matcher, worker) -> {
            assertFollowed(matcher, executor::execute);
            assertFollowed(matcher, worker::run);
            matcher.catchAndMatch(
                    () -> worker.run(
                            () -> failing(Thread.currentThread().toString()).run()),
                    "VirtualThread");
        });
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void asynchronousEventMulticaster(boolean withErrorHandler) {
        List<Throwable> handled = new CopyOnWriteArrayList<>();
        SimpleAsyncTaskExecutor executor = new SimpleAsyncTaskExecutor();
        SimpleApplicationEventMulticaster multicaster = new SimpleApplicationEventMulticaster();
        multicaster.setTaskExecutor(executor);
        multicaster.setErrorHandler(withErrorHandler ? handled::add : null);
        multicaster.addApplicationListener(event -> {
            if (event instanceof PayloadApplicationEvent<?> payload) {
                ((Runnable) payload.getPayload()).run();
            }
        });
        Background.contexts()
                .withBean(SimpleAsyncTaskExecutor.class, () -> executor)
                .withBean("applicationEventMulticaster", SimpleApplicationEventMulticaster.class, () -> multicaster)
                .run(context -> assertFollowed(context.getBean(ThrowMatcher.class), context::publishEvent));
        assertThat(handled).hasSize(withErrorHandler ? 3 : 0);
    }

    @Test
    void applicationsDecoratorRunsOncePerTaskAndIsPutBack() {
        AtomicInteger decorated = new AtomicInteger();
        TaskDecorator swallowing = task -> {
            decorated.incrementAndGet();
            return () -> assertThat(catchThrowable(task::run))
                    .satisfiesAnyOf(
                            e -> assertThat(e).isNull(), e -> assertThat(e).isInstanceOf(Boom.class));
        };
        pool.setQueueCapacity(9);
        pool.setTaskDecorator(swallowing);
        with(pool, (matcher, worker) -> {
            RejectedExecutionHandler policy = pool.getThreadPoolExecutor().getRejectedExecutionHandler();
            assertFollowed(matcher, pool::execute);
            assertFollowed(matcher, worker::run);

            assertThat(decorated).hasValue(10);
            assertThat(pool).extracting("taskDecorator").isSameAs(swallowing);
            assertThat(pool.getThreadPoolExecutor().getRejectedExecutionHandler())
                    .isSameAs(policy);
        });
    }

    @Test
    void outsideAnAssertionThePoolGetsTheVeryTask() {
        pool.setQueueCapacity(1);
        Runnable task = () -> {};
        whileBusy((matcher, worker) -> {
            matcher.assertNothingThrown(() -> {});
            pool.execute(task);
            assertThat(pool.getThreadPoolExecutor().getQueue()).containsExactly(task);
        });
    }

    @Test
    void rejectedTaskIsTheCallsOwnExceptionAndIsNotWaitedFor() {
        whileBusy((matcher, worker) -> {
            for (Call submit : List.<Call>of(
                    () -> worker.run(() -> {}), () -> worker.supply(() -> {}).join(), () -> pool.execute(() -> {}))) {
                matcher.from(Origin.CALL).catchAndMatch(submit, TaskRejectedException.class);
                matcher.assertNothingThrown(() -> catchThrowable(submit::run));
            }
        });
    }

    @Test
    void discardedTaskEndsAtOnceAndADiscardedAsyncMethodIsATimeout() {
        pool.setRejectedExecutionHandler(new ThreadPoolExecutor.DiscardPolicy());
        whileBusy((matcher, worker) -> {
            failureOf(() -> matcher.within(BRIEFLY).assertNothingThrown(() -> worker.run(() -> {})))
                    .isTimeout()
                    .hasFact("waiting", "@Async Worker.run, which never started");
            matcher.assertNothingThrown(() -> pool.execute(() -> {}));
        });
    }

    @Test
    void taskThatTheCallerHasToRunThrowsToTheCaller() {
        pool.setRejectedExecutionHandler(new ThreadPoolExecutor.CallerRunsPolicy());
        whileBusy((matcher, worker) -> {
            matcher.from(Origin.CALL).catchAndMatch(() -> pool.execute(failing("inline")), Boom.class);
            matcher.assertNothingThrown(() -> catchThrowable(() -> pool.execute(failing("inline"))));
            assertFollowed(matcher, worker::run);
        });
    }

    @Test
    void futureCancelledBeforeItStartsIsNotWaitedFor() {
        pool.setQueueCapacity(1);
        whileBusy((matcher, worker) -> assertThat(matcher.assertNothingThrown(
                        () -> worker.supply(failing("never")).cancel(true)))
                .isTrue());
    }

    @Test
    void priorityQueueKeepsItsTasksAndTheyAreFollowed() {
        record Ranked(Runnable code) implements Runnable, Comparable<Ranked> {
            @Override
            public void run() {
                code.run();
            }

            @Override
            public int compareTo(Ranked other) {
                return 0;
            }
        }
        ThreadPoolTaskExecutor ranking = new ThreadPoolTaskExecutor() {
            @Override
            protected BlockingQueue<Runnable> createQueue(int capacity) {
                return new PriorityBlockingQueue<>();
            }
        };
        CountDownLatch ran = new CountDownLatch(3);
        with(ranking, (matcher, worker) -> {
            matcher.assertNothingThrown(
                    () -> IntStream.range(0, 3).forEach(number -> ranking.execute(new Ranked(ran::countDown))));
            assertThat(ran.getCount()).isZero();
            assertFollowed(matcher, code -> ranking.execute(new Ranked(code)));
        });
    }

    private void whileBusy(Scenario scenario) {
        with(pool, (matcher, worker) -> {
            try (Gate gate = new Gate()) {
                pool.execute(gate::pass);
                gate.awaitArrival();
                scenario.run(matcher, worker);
            }
        });
    }

    private static void with(AsyncTaskExecutor executor, Scenario scenario) {
        Background.contexts()
                .withBean("taskExecutor", AsyncTaskExecutor.class, () -> executor)
                .run(context -> scenario.run(context.getBean(ThrowMatcher.class), context.getBean(Worker.class)));
    }
}
