package io.github.throwmatcher.internal.source.threads;

import static io.github.throwmatcher.testing.Failures.failureOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.github.throwmatcher.Call;
import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.autoconfigure.ThrowMatcherAutoConfiguration;
import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.Failure;
import io.github.throwmatcher.testing.Gate;
import io.github.throwmatcher.testing.Late;
import io.github.throwmatcher.testing.Worker;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.PriorityBlockingQueue;
import java.util.concurrent.RejectedExecutionHandler;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.mockito.Mockito;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.boot.autoconfigure.AutoConfigurationPackages;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.assertj.AssertableApplicationContext;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.core.task.SimpleAsyncTaskExecutor;
import org.springframework.scheduling.annotation.EnableAsync;
import org.springframework.scheduling.concurrent.ConcurrentTaskExecutor;
import org.springframework.scheduling.concurrent.ThreadPoolTaskExecutor;
import org.springframework.security.concurrent.DelegatingSecurityContextExecutor;

@SuppressWarnings({"FutureReturnValueIgnored", "CheckReturnValue"})
class ExecutorBeansTest {

    private final ApplicationContextRunner contexts = new ApplicationContextRunner()
            .withConfiguration(AutoConfigurations.of(ThrowMatcherAutoConfiguration.class))
            .withPropertyValues("throwmatcher.follow=threads");

    static Stream<Named<Supplier<Executor>>> executors() {
        return Stream.of(
                Named.of("a pool", ThreadPoolTaskExecutor::new),
                Named.of("a thread for each task", SimpleAsyncTaskExecutor::new),
                Named.of("a JDK pool", Executors::newCachedThreadPool),
                Named.of(
                        "a wrapper",
                        () -> new DelegatingSecurityContextExecutor(started(new ThreadPoolTaskExecutor()))),
                Named.of("an adapter", () -> new ConcurrentTaskExecutor(Executors.newCachedThreadPool())),
                Named.of("a subclass with a pool of its own", () -> new ThreadPoolTaskExecutor() {
                    private final Executor own = Executors.newCachedThreadPool();

                    @Override
                    public void execute(Runnable task) {
                        own.execute(task);
                    }
                }),
                Named.of("a priority queue", () -> new ThreadPoolTaskExecutor() {
                    @Override
                    protected BlockingQueue<Runnable> createQueue(int capacity) {
                        return new PriorityBlockingQueue<>();
                    }
                }),
                Named.of("a decorator that swallows", () -> {
                    ThreadPoolTaskExecutor pool = new ThreadPoolTaskExecutor();
                    pool.setTaskDecorator(task -> () -> catchThrowable(task::run));
                    return pool;
                }),
                Named.of("a spy", () -> Mockito.spy(Tasks.poolOfOne(new ThreadPoolExecutor.AbortPolicy()))));
    }

    @ParameterizedTest
    @MethodSource("executors")
    void eachTaskIsFollowedAndCountedOnce(Supplier<Executor> bean) {
        contexts.withBean("executor", Executor.class, bean).run(context -> {
            ThrowMatcher matcher = context.getBean(ThrowMatcher.class);
            Executor executor = context.getBean(Executor.class);
            Call failing = () -> executor.execute(new Tasks.Ranked(0, Late.failing("lost")));

            matcher.catchAndMatch(failing, Boom.class, "lost");
            failureOf(() -> matcher.assertNothingThrown(failing)).isUnwanted();
            failureOf(() -> matcher.catchAndMatch(failing, IOException.class))
                    .isDifferent()
                    .hasNoFact("also");
            failureOf(() -> matcher.catchAndMatch(() -> executor.execute(new Tasks.Ranked(0, () -> {}))))
                    .hasFact("followed", "1 background task");
        });
    }

    @ParameterizedTest
    @MethodSource("executors")
    void aStageThatGoesToTheBeanLeavesNoWorkerCounted(Supplier<Executor> bean) {
        contexts.withBean("executor", Executor.class, bean).run(context -> {
            ThrowMatcher matcher = context.getBean(ThrowMatcher.class);
            Executor executor = context.getBean(Executor.class);
            CompletableFuture<Void> source = new CompletableFuture<>();
            AtomicBoolean ended = new AtomicBoolean();

            matcher.assertNothingThrown(() -> {
                source.thenRunAsync(Late.run(() -> ended.set(true)), executor);
                source.complete(null);
            });

            assertThat(ended).isTrue();
        });
    }

    @Test
    void aFullBeanEndsOrRetriesWhatItRejects() {
        AtomicReference<Gate> room = new AtomicReference<>();
        RejectedExecutionHandler again = (task, pool) -> {
            room.get().open();
            while (pool.getQueue().remainingCapacity() == 0) {
                Thread.onSpinWait();
            }
            pool.execute(task);
        };
        for (RejectedExecutionHandler handler : List.of(
                again, new ThreadPoolExecutor.CallerRunsPolicy(), new ThreadPoolExecutor.DiscardOldestPolicy())) {
            ThreadPoolTaskExecutor pool = new ThreadPoolTaskExecutor();
            pool.setMaxPoolSize(1);
            pool.setQueueCapacity(1);
            pool.setRejectedExecutionHandler(handler);
            pool.setTaskDecorator(task -> () -> catchThrowable(task::run));
            contexts.withBean(ThreadPoolTaskExecutor.class, () -> pool).run(context -> {
                ThrowMatcher matcher = context.getBean(ThrowMatcher.class);
                Function<Runnable, Call> third = task -> () -> {
                    try (Gate busy = new Gate()) {
                        room.set(busy);
                        List.<Runnable>of(busy::pass, () -> {}, task).forEach(pool::execute);
                    }
                };

                matcher.assertNothingThrown(third.apply(() -> {}));
                matcher.catchAndMatch(third.apply(Worker.failing("third")), "third");
            });
        }
    }

    @Test
    void aBeansTaskIsNotWrapped() {
        contexts.withBean("mail", ThreadPoolTaskExecutor.class).run(context -> {
            ThreadPoolTaskExecutor pool = context.getBean(ThreadPoolTaskExecutor.class);
            ThrowMatcher matcher = context.getBean(ThrowMatcher.class);
            Runnable queued = Worker.failing("removed");
            try (Gate gate = new Gate()) {
                pool.execute(gate::pass);
                matcher.assertNothingThrown(() -> {
                    pool.execute(queued);
                    assertThat(pool.getThreadPoolExecutor().remove(queued)).isTrue();
                });
            }
            failureOf(() -> matcher.assertNothingThrown(() -> pool.execute(queued)))
                    .hasFact(
                            "from",
                            "a task of the executor 'mail', handed over at "
                                    + getClass().getName());
        });
    }

    @Test
    void aStubbedExecutorHasNoWorkToWaitFor() {
        ThreadPoolExecutor mock = Mockito.mock();
        ThreadPoolExecutor spy = Mockito.spy(Tasks.poolOfOne(new ThreadPoolExecutor.AbortPolicy()));
        Mockito.doNothing().when(spy).execute(Mockito.any());
        Runnable task = Worker.failing("never run");

        ThrowMatcher.create()
                .onAnyThread()
                .assertNothingThrown(() -> List.of(mock, spy).forEach(pool -> pool.execute(task)));

        Mockito.verify(mock).execute(task);
        Mockito.verify(spy).execute(task);
        Mockito.verifyNoMoreInteractions(mock, spy);
    }

    @Test
    void theFutureOfAnAsyncMethodCountsUnlessItIsRead() {
        contexts.withUserConfiguration(Asynchronous.class)
                .withBean(Worker.class)
                .run(context -> {
                    ThrowMatcher matcher = context.getBean(ThrowMatcher.class);
                    Worker worker = context.getBean(Worker.class);
                    for (Call dropping : List.<Call>of(
                            () -> worker.supply(Late.failing("x")), () -> worker.submit(Late.failing("x")))) {
                        failureOf(() -> matcher.assertNothingThrown(dropping)).hasFact("from", "@Async Worker.");
                    }
                    matcher.assertNothingThrown(() ->
                            worker.supply(Late.onceJoined(Worker.failing("x"))).exceptionally(failure -> "recovered"));
                    matcher.assertNothingThrown(
                            () -> catchThrowable(worker.submit(Late.onceJoined(Worker.failing("x")))::get));
                    matcher.catchAndMatch(() -> worker.run(() -> new Thread(Late.failing("deep")).start()), "deep");
                    failureOf(() -> matcher.catchAndMatch(() -> worker.run(() -> {})))
                            .hasFact("followed", "1 background task");
                });
    }

    /** RxJava is in a jar, and stands for an application that is. */
    @Test
    void codeFromAJarIsTheApplicationsOnlyInItsPackages() {
        ExecutorService pool = Executors.newCachedThreadPool();
        Call fromJar =
                () -> io.reactivex.rxjava3.schedulers.Schedulers.from(pool).scheduleDirect(() -> {});
        Function<AssertableApplicationContext, Failure> followed =
                context -> failureOf(() -> context.getBean(ThrowMatcher.class).catchAndMatch(fromJar));

        contexts.withPropertyValues("throwmatcher.packages=io.reactive")
                .run(context -> followed.apply(context).hasFact("followed", "0 background tasks"));
        contexts.withPropertyValues("throwmatcher.packages=com.example, io.reactivex")
                .run(context -> followed.apply(context).hasFact("followed", "1 background task"));
        contexts.withInitializer(
                        context -> AutoConfigurationPackages.register((BeanDefinitionRegistry) context, "io.reactivex"))
                .run(context -> followed.apply(context).hasFact("followed", "1 background task"));
    }

    @Test
    void anUnknownWordStopsTheContext() {
        contexts.withPropertyValues("throwmatcher.follow=threads,pulsar")
                .run(context -> assertThat(context)
                        .getFailure()
                        .hasMessageContaining(
                                "'throwmatcher.follow' has 'pulsar', but knows only threads, kafka, jms"));
    }

    private static Executor started(ThreadPoolTaskExecutor pool) {
        pool.initialize();
        return pool;
    }

    @EnableAsync
    static class Asynchronous {}
}
