package io.github.throwmatcher.internal.source.async;

import static io.github.throwmatcher.internal.source.async.Background.assertFollowed;
import static io.github.throwmatcher.testing.Failures.failureOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.rule.Origin;
import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.Gate;
import io.github.throwmatcher.testing.Worker;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionHandler;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.core.task.TaskDecorator;
import org.springframework.core.task.support.CompositeTaskDecorator;
import org.springframework.scheduling.concurrent.ThreadPoolTaskExecutor;

/** The application's decorators, handlers and callbacks get its own tasks, and those are followed all the same. */
class TaskIdentityTest {

    record Job(Runnable code) implements Runnable {
        @Override
        public void run() {
            code.run();
        }
    }

    record Logging(Runnable task) implements Runnable {
        @Override
        public void run() {
            var unused = catchThrowable(task::run);
        }
    }

    private final List<Object> received = new CopyOnWriteArrayList<>();
    private ThreadPoolTaskExecutor pool = Background.pool(1, 1);

    @Test
    void decoratorGetsTheVeryTaskWhenItDecoratesAndWhenItRuns() {
        pool.setTaskDecorator(task -> {
            received.add(task);
            return () -> {
                received.add(task);
                task.run();
            };
        });
        Job job = new Job(() -> {});
        with(matcher -> {
            matcher.assertNothingThrown(() -> pool.execute(job));
            assertThat(received).containsExactly(job, job);
            assertFollowed(matcher, code -> pool.execute(new Job(code)));
        });
    }

    static Stream<TaskDecorator> swallowingDecorators() {
        TaskDecorator anonymous = task -> new Runnable() {
            @Override
            public void run() {
                var unused = catchThrowable(task::run);
            }
        };
        return Stream.of(
                Logging::new,
                anonymous,
                new CompositeTaskDecorator(List.of(Logging::new, anonymous)),
                new CompositeTaskDecorator(List.of(Job::new, Logging::new)));
    }

    @ParameterizedTest
    @MethodSource("swallowingDecorators")
    void decoratorThatSwallowsHidesNothing(TaskDecorator decorator) {
        pool.setTaskDecorator(decorator);
        with(matcher -> assertFollowed(matcher, code -> pool.execute(new Job(code))));
    }

    @Test
    void decoratorThatSwallowsOutOfReachIsABlindSpot() {
        pool.setTaskDecorator(task -> {
            List<Runnable> outOfReach = List.of(task);
            return () -> assertThatThrownBy(outOfReach.get(0)::run);
        });
        with(matcher -> failureOf(() -> matcher.assertNothingThrown(() -> pool.execute(Worker.failing("hidden"))))
                .hasFact("reason", "may swallow"));
    }

    @Test
    void decoratorThatSwallowsOnTheCallersThreadHidesNothing() {
        pool.setTaskDecorator(Logging::new);
        whileFull(new ThreadPoolExecutor.CallerRunsPolicy(), (matcher, gate) -> assertFollowed(matcher, pool::execute));
    }

    @Test
    void subclassCallbacksGetTheVeryTask() {
        CountDownLatch after = new CountDownLatch(1);
        pool = new ThreadPoolTaskExecutor() {
            @Override
            protected void afterExecute(Runnable task, Throwable failure) {
                super.afterExecute(task, failure);
                received.add(task);
                after.countDown();
            }
        };
        Job job = new Job(() -> {});
        with(matcher -> {
            matcher.assertNothingThrown(() -> pool.execute(job));
            Gate.await(after);
        });

        assertThat(received).containsExactly(job);
    }

    @Test
    void rejectionHandlerCanCancelTheFutureThatItGets() {
        whileFull(
                (Runnable task, ThreadPoolExecutor full) -> ((Future<?>) task).cancel(false),
                (matcher, gate) -> assertThat(matcher.assertNothingThrown(
                                () -> pool.submit(() -> {}).isCancelled()))
                        .isTrue());
    }

    @Test
    void rejectionHandlerThatRunsTheTaskGetsTheVeryOne() {
        Job job = new Job(() -> {});
        whileFull(
                new RejectedExecutionHandler() {
                    @Override
                    public void rejectedExecution(Runnable task, ThreadPoolExecutor full) {
                        received.add(task);
                        task.run();
                    }
                },
                (matcher, gate) -> {
                    matcher.assertNothingThrown(() -> pool.execute(job));
                    matcher.from(Origin.CALL).catchAndMatch(() -> pool.execute(Worker.failing("inline")), Boom.class);
                });

        assertThat(received).startsWith(job);
    }

    @Test
    void taskThatARejectionHandlerQueuesIsFollowed() {
        pool.setQueueCapacity(2);
        whileFull(
                new RejectedExecutionHandler() {
                    @Override
                    public void rejectedExecution(Runnable task, ThreadPoolExecutor full) {
                        full.getQueue().clear();
                        full.getQueue().add(task);
                    }
                },
                (matcher, gate) -> failureOf(() -> matcher.assertNothingThrown(() -> {
                            pool.execute(Worker.failing("queued"));
                            gate.open();
                        }))
                        .isUnwanted());
    }

    @Test
    void taskThatARejectionHandlerPassesToAThreadIsFollowed() {
        whileFull(
                new RejectedExecutionHandler() {
                    @Override
                    public void rejectedExecution(Runnable task, ThreadPoolExecutor full) {
                        new Thread(task).start();
                    }
                },
                (matcher, gate) -> assertFollowed(matcher, pool::execute));
    }

    @Test
    void taskThatOustsTheOldestIsFollowedOnce() {
        whileFull(
                new ThreadPoolExecutor.DiscardOldestPolicy(),
                (matcher, gate) -> matcher.assertNothingThrown(() -> {
                    pool.execute(() -> received.add("ran"));
                    gate.open();
                }));

        assertThat(received).containsExactly("ran");
    }

    private void whileFull(RejectedExecutionHandler handler, BiConsumer<ThrowMatcher, Gate> scenario) {
        pool.setRejectedExecutionHandler(handler);
        with(matcher -> {
            try (Gate gate = new Gate()) {
                pool.execute(gate::pass);
                gate.awaitArrival();
                IntStream.range(0, pool.getQueueCapacity()).forEach(place -> pool.execute(() -> {}));
                scenario.accept(matcher, gate);
            }
        });
    }

    private void with(Consumer<ThrowMatcher> scenario) {
        Background.contexts()
                .withBean(ThreadPoolTaskExecutor.class, () -> pool)
                .run(context -> scenario.accept(context.getBean(ThrowMatcher.class)));
    }
}
