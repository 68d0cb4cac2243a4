package io.github.throwmatcher.internal.source.async;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.rule.Origin;
import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.Gate;
import io.github.throwmatcher.testing.Worker;
import java.lang.ref.WeakReference;
import java.util.Iterator;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionHandler;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.core.task.TaskRejectedException;
import org.springframework.scheduling.concurrent.ThreadPoolTaskExecutor;

/** Inside an assertion, and so under {@code report} too, an executor behaves as it does without the starter. */
@SuppressWarnings("FutureReturnValueIgnored")
class UnchangedExecutorTest {

    private final List<Object> ran = new CopyOnWriteArrayList<>();

    record TenantJob(String tenant, Runnable code) implements Runnable {

        @Override
        public void run() {
            code.run();
        }
    }

    interface Tagged extends Runnable {}

    /** All but the last have their pool replaced. */
    static Stream<Named<Supplier<ThreadPoolTaskExecutor>>> pools() {
        return Stream.of(
                Named.of("plain", ThreadPoolTaskExecutor::new),
                Named.of("with a decorator", () -> {
                    ThreadPoolTaskExecutor pool = new ThreadPoolTaskExecutor();
                    pool.setTaskDecorator(task -> task);
                    return pool;
                }),
                Named.of("with a queue of its own", () -> new ThreadPoolTaskExecutor() {
                    @Override
                    protected BlockingQueue<Runnable> createQueue(int capacity) {
                        return new ArrayBlockingQueue<>(9);
                    }
                }),
                Named.of("with its threads started early", () -> {
                    ThreadPoolTaskExecutor pool = new ThreadPoolTaskExecutor();
                    pool.setPrestartAllCoreThreads(true);
                    return pool;
                }));
    }

    static Stream<Named<Supplier<ThreadPoolTaskExecutor>>> replacedPools() {
        return pools().limit(3);
    }

    @ParameterizedTest
    @MethodSource("pools")
    void theQueueTheHandlerAndAShutdownShowTheApplicationsOwnObjects(Supplier<ThreadPoolTaskExecutor> pools) {
        ThreadPoolTaskExecutor pool = pools.get();
        RejectedExecutionHandler policy = new ThreadPoolExecutor.CallerRunsPolicy();
        pool.setRejectedExecutionHandler(policy);
        Runnable first = () -> ran.add("first");
        Runnable second = () -> ran.add("second");

        whileBusy(
                pool,
                matcher -> matcher.from(Origin.CALL).assertNothingThrown(() -> {
                    ThreadPoolExecutor jdks = pool.getThreadPoolExecutor();
                    List.of(first, second).forEach(pool::execute);
                    pool.submit(first).cancel(false);
                    jdks.purge();

                    assertThat(jdks.getRejectedExecutionHandler()).isSameAs(policy);
                    assertThat(jdks.getQueue()).containsExactly(first, second);
                    assertThat(jdks.remove(first)).isTrue();
                    assertThat(jdks.toString()).startsWith(ThreadPoolTaskExecutor.class.getName());
                    assertThat(jdks.shutdownNow()).containsExactly(second);
                }));

        assertThat(ran).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("pools")
    void aShutdownCancelsTheQueuedFuturesEvenAfterACollection(Supplier<ThreadPoolTaskExecutor> pools) {
        ThreadPoolTaskExecutor pool = pools.get();

        whileBusy(
                pool,
                matcher -> matcher.assertNothingThrown(() -> {
                    Future<?> queued = pool.submit(() -> {});
                    System.gc();
                    pool.shutdown();

                    assertThat(queued).isCancelled();
                }));
    }

    @ParameterizedTest
    @MethodSource("pools")
    void andOneThatADecoratorHasWrapped(Supplier<ThreadPoolTaskExecutor> pools) {
        ThreadPoolTaskExecutor pool = pools.get();
        pool.setTaskDecorator(task -> new TenantJob("north", task));

        whileBusy(
                pool,
                matcher -> matcher.assertNothingThrown(() -> {
                    WeakReference<Object> sinceLastCollection = new WeakReference<>(new Object());
                    Future<?> queued = pool.submit(() -> {});
                    pool.shutdown();

                    Assumptions.assumeFalse(
                            sinceLastCollection.refersTo(null), "Spring itself forgets such a future at a collection");
                    assertThat(queued).isCancelled();
                }));
    }

    @ParameterizedTest
    @MethodSource("replacedPools")
    void aTaskThatIsTakenOutIsNotWaitedFor(Supplier<ThreadPoolTaskExecutor> pools) {
        ThreadPoolTaskExecutor pool = pools.get();
        Runnable task = Worker.failing("never run");

        whileBusy(
                pool,
                matcher -> matcher.assertNothingThrown(() -> {
                    pool.execute(task);
                    pool.getThreadPoolExecutor().remove(task);
                    pool.submit(task).cancel(false);
                    pool.getThreadPoolExecutor().purge();
                    pool.execute(task);
                    pool.getThreadPoolExecutor().shutdownNow();
                }));
    }

    @Test
    void norIsOneThatIsTakenStraightFromTheQueue() {
        ThreadPoolTaskExecutor pool = new ThreadPoolTaskExecutor();

        whileBusy(pool, matcher -> {
            for (Consumer<Queue<Runnable>> emptying : List.<Consumer<Queue<Runnable>>>of(
                    Queue::clear,
                    Queue::poll,
                    queue -> queue.removeIf(any -> true),
                    queue -> queue.retainAll(List.of()),
                    queue -> {
                        Iterator<Runnable> tasks = queue.iterator();
                        tasks.next();
                        tasks.remove();
                    })) {
                matcher.assertNothingThrown(() -> {
                    pool.execute(Worker.failing("never run"));
                    emptying.accept(pool.getThreadPoolExecutor().getQueue());
                });
            }
        });
    }

    @ParameterizedTest
    @MethodSource("pools")
    void copiesOfOneTaskEachBelongToWhoeverQueuedThem(Supplier<ThreadPoolTaskExecutor> pools) {
        ThreadPoolTaskExecutor pool = pools.get();
        AtomicInteger runs = new AtomicInteger();
        Runnable shared = () -> {
            throw new Boom("run " + runs.incrementAndGet());
        };

        Background.contexts().withBean(ThreadPoolTaskExecutor.class, () -> pool).run(context -> {
            Gate busy = new Gate();
            pool.execute(busy::pass);
            pool.execute(shared);

            assertThat(context.getBean(ThrowMatcher.class).catchAndMatch(() -> {
                        pool.execute(shared);
                        busy.open();
                    }))
                    .hasMessage("run 2");
        });
    }

    @Test
    void aPoolThatKeepsItsOwnStillTellsOfARejection() {
        ThreadPoolTaskExecutor pool = Background.pool(1, 1);
        pool.setPrestartAllCoreThreads(true);

        whileBusy(pool, matcher -> {
            pool.execute(() -> {});
            matcher.assertNothingThrown(
                    () -> assertThatThrownBy(() -> pool.execute(() -> {})).isInstanceOf(TaskRejectedException.class));
            assertThat(pool.getThreadPoolExecutor().getRejectedExecutionHandler())
                    .isInstanceOf(ThreadPoolExecutor.AbortPolicy.class);
        });
    }

    @Test
    void aDecoratorThatSwallowsAndLooksAtItsTaskGetsTheVeryOneAndHidesNothing() {
        ThreadPoolTaskExecutor pool = new ThreadPoolTaskExecutor();
        pool.setTaskDecorator(task -> () -> {
            try {
                ran.add(task instanceof TenantJob job ? job.tenant() : task instanceof Tagged ? "tagged" : "unknown");
                task.run();
            } catch (Boom swallowed) {
                ran.add("failed");
            }
        });

        Background.contexts().withBean(ThreadPoolTaskExecutor.class, () -> pool).run(context -> {
            ThrowMatcher matcher = context.getBean(ThrowMatcher.class);
            Background.assertFollowed(matcher, code -> pool.execute(new TenantJob("north", code)));
            Background.assertFollowed(matcher, code -> pool.execute((Tagged) code::run));
        });

        assertThat(ran).containsOnly("north", "tagged", "failed");
    }

    private static void whileBusy(ThreadPoolTaskExecutor pool, Consumer<ThrowMatcher> scenario) {
        Background.contexts().withBean(ThreadPoolTaskExecutor.class, () -> pool).run(context -> {
            try (Gate busy = new Gate()) {
                pool.execute(busy::pass);
                busy.awaitArrival();
                scenario.accept(context.getBean(ThrowMatcher.class));
            }
        });
    }
}
