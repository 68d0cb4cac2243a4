package io.github.throwmatcher.internal.source.threads;

import static io.github.throwmatcher.testing.Failures.failureOf;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.github.benmanes.caffeine.cache.Caffeine;
import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.Gate;
import io.github.throwmatcher.testing.Late;
import io.github.throwmatcher.testing.Loopback;
import io.github.throwmatcher.testing.Worker;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Method;
import java.net.http.HttpClient;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Timer;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.PriorityBlockingQueue;
import java.util.concurrent.RejectedExecutionHandler;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import kotlinx.coroutines.Dispatchers;
import kotlinx.coroutines.ExecutorsKt;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;
import org.springframework.core.task.SimpleAsyncTaskExecutor;
import org.springframework.core.task.support.TaskExecutorAdapter;
import org.springframework.scheduling.concurrent.SimpleAsyncTaskScheduler;
import org.springframework.scheduling.concurrent.ThreadPoolTaskExecutor;
import org.springframework.scheduling.concurrent.ThreadPoolTaskScheduler;
import org.springframework.security.concurrent.DelegatingSecurityContextExecutorService;
import org.springframework.util.ClassUtils;
import org.springframework.web.reactive.function.client.WebClient;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/** Every way to hand work to another thread. */
@SuppressWarnings({"FutureReturnValueIgnored", "CheckReturnValue"})
class SourcesTest {

    @AutoClose
    private static final Loopback SERVER = new Loopback();

    private static final ExecutorService POOL = Executors.newCachedThreadPool();
    private static final ScheduledExecutorService SCHEDULER = Executors.newScheduledThreadPool(1);

    private final ThrowMatcher matcher = ThrowMatcher.create();
    private final List<DynamicTest> tests = new ArrayList<>();

    @TestFactory
    List<DynamicTest> threads() {
        source("new Thread", task -> new Thread(task).start());
        source("a subclass with a handler, through a method reference", task -> {
            Thread thread = new Thread() {
                @Override
                public void run() {
                    task.run();
                }
            };
            thread.setUncaughtExceptionHandler((dead, exception) -> {});
            List.of(thread).forEach(Thread::start);
        });
        source(
                "a thread from a parallel stream",
                task -> IntStream.range(0, 16).parallel().forEach(i -> {
                    if (i == 1) {
                        new Thread(task).start();
                    }
                }));
        source("a SimpleAsyncTaskExecutor that is no bean", new SimpleAsyncTaskExecutor()::execute);
        source(
                "inside assertTimeoutPreemptively",
                task -> Assertions.assertTimeoutPreemptively(Duration.ofSeconds(30), () -> new Thread(task).start()));
        source(
                "from a thread to a pool to a future to Reactor",
                task -> new Thread(() -> POOL.execute(() -> CompletableFuture.runAsync(
                                () -> Schedulers.parallel().schedule(task))))
                        .start());
        return tests;
    }

    @TestFactory
    @EnabledForJreRange(min = JRE.JAVA_21)
    List<DynamicTest> virtualThreads() {
        Method start = ClassUtils.getMethod(Thread.class, "startVirtualThread", Runnable.class);
        source("startVirtualThread", task -> start.invoke(null, task));
        source(
                "startVirtualThread, through a handle",
                task -> MethodHandles.publicLookup().unreflect(start).invoke(task));
        source("execute", Tasks.onVirtualThreads()::execute);
        source("submit", Tasks.onVirtualThreads()::submit);
        source(
                "invokeAll",
                Late::onceJoined,
                task -> Tasks.onVirtualThreads().invokeAll(List.of(Executors.callable(task))));
        SimpleAsyncTaskExecutor springs = new SimpleAsyncTaskExecutor();
        springs.setVirtualThreads(true);
        source("SimpleAsyncTaskExecutor", springs::execute);
        if ((Object) ForkJoinPool.commonPool() instanceof ScheduledExecutorService scheduler) {
            source("ForkJoinPool.schedule", task -> scheduler.schedule(task, 10, MILLISECONDS));
        }
        return tests;
    }

    @TestFactory
    List<DynamicTest> pools() {
        source("execute", POOL::execute);
        source("submit", POOL::submit);
        source("a pool made in the call", task -> {
            ExecutorService pool = Executors.newSingleThreadExecutor();
            pool.execute(task);
            pool.shutdown();
        });
        ThreadPoolTaskExecutor springs = new ThreadPoolTaskExecutor();
        springs.initialize();
        source("a ThreadPoolTaskExecutor that is no bean", springs::execute);
        source("submitCompletable", springs::submitCompletable);
        source("a library's wrapper", new DelegatingSecurityContextExecutorService(POOL)::execute);
        Executor ranking = new ThreadPoolExecutor(1, 1, 0, MILLISECONDS, new PriorityBlockingQueue<>());
        source("a priority queue", task -> {
            ranking.execute(new Tasks.Ranked(0, Late.run(() -> {})));
            ranking.execute(new Tasks.Ranked(2, task));
            ranking.execute(new Tasks.Ranked(1, () -> {}));
        });
        source(
                "a subclass that overrides beforeExecute",
                new ThreadPoolExecutor(1, 1, 0, MILLISECONDS, new LinkedBlockingQueue<>()) {
                    @Override
                    protected void beforeExecute(Thread thread, Runnable task) {}
                }::execute);
        source("a rejection handler that blocks", afterFilling((task, pool) -> {
            try {
                pool.getQueue().put(task);
            } catch (InterruptedException interrupt) {
                throw new IllegalStateException(interrupt);
            }
        }));
        source("a rejection handler with another pool", afterFilling((task, pool) -> POOL.execute(task)));
        source("a rejection handler with a new thread", afterFilling((task, pool) -> new Thread(task).start()));
        source("DiscardOldestPolicy", afterFilling(new ThreadPoolExecutor.DiscardOldestPolicy()));
        source("the common pool's execute", ForkJoinPool.commonPool()::execute);
        source("the common pool's submit", ForkJoinPool.commonPool()::submit);
        source(
                "invokeAll, with no result read",
                Late::onceJoined,
                task -> POOL.invokeAll(List.of(Executors.callable(task))));
        source(
                "the common pool's invokeAll",
                Late::onceJoined,
                task -> ForkJoinPool.commonPool().invokeAll(List.of(Executors.callable(task))));
        source("a completion service", task -> new ExecutorCompletionService<>(POOL).submit(task, 1));
        source("a work-stealing pool", Executors.newWorkStealingPool(2)::submit);
        source("Spring's adapter", new TaskExecutorAdapter(POOL)::execute);
        source("fork", task -> ForkJoinTask.adapt(task).fork());
        return tests;
    }

    @TestFactory
    List<DynamicTest> futures() {
        source("runAsync", CompletableFuture::runAsync);
        source("runAsync on a pool", task -> CompletableFuture.runAsync(task, POOL));
        source(
                "async stages",
                task -> CompletableFuture.runAsync(Late.run(() -> {}))
                        .thenApplyAsync(nothing -> 1, POOL)
                        .thenRunAsync(task));
        source(
                "a stage of a future that is complete",
                task -> CompletableFuture.completedFuture(1).thenRun(task));
        source(
                "a stage of two futures",
                task -> CompletableFuture.runAsync(() -> {})
                        .runAfterBoth(CompletableFuture.runAsync(Late.run(() -> {})), task));
        source(
                "thenCompose",
                task -> CompletableFuture.runAsync(() -> {}).thenCompose(nothing -> CompletableFuture.runAsync(task)));
        source(
                "thenCompose, attached in time",
                task -> CompletableFuture.runAsync(Late.run(() -> {}))
                        .thenCompose(nothing -> CompletableFuture.runAsync(task)));
        source(
                "thenComposeAsync",
                task -> CompletableFuture.runAsync(Late.run(() -> {}))
                        .thenComposeAsync(nothing -> CompletableFuture.runAsync(task), POOL));
        source(
                "exceptionallyCompose",
                task -> CompletableFuture.runAsync(Late.failing("handled"))
                        .exceptionallyCompose(failure -> CompletableFuture.runAsync(task)));
        source(
                "handle",
                task -> CompletableFuture.runAsync(Late.run(() -> {})).handleAsync((nothing, failure) -> {
                    task.run();
                    return 1;
                }));
        source(
                "whenComplete",
                task -> CompletableFuture.runAsync(Late.run(() -> {})).whenComplete((nothing, failure) -> task.run()));
        source(
                "runAfterEither",
                task -> new CompletableFuture<>().runAfterEither(CompletableFuture.runAsync(Late.run(() -> {})), task));
        source(
                "allOf",
                task -> CompletableFuture.allOf(
                        CompletableFuture.runAsync(() -> {}), CompletableFuture.runAsync(task)));
        source("with orTimeout", task -> CompletableFuture.runAsync(task).orTimeout(9, TimeUnit.SECONDS));
        source(
                "completeExceptionally",
                task -> POOL.execute(() -> {
                    try {
                        task.run();
                    } catch (Boom failure) {
                        new CompletableFuture<>().completeExceptionally(failure);
                    }
                }));
        source(
                "delayedExecutor",
                task -> CompletableFuture.runAsync(task, CompletableFuture.delayedExecutor(10, MILLISECONDS)));
        HttpClient client = HttpClient.newHttpClient();
        source(
                "a stage of sendAsync",
                task -> client.sendAsync(SERVER.request(), BodyHandlers.ofString())
                        .thenRun(task));
        source(
                "Caffeine's loader",
                task -> Caffeine.newBuilder().buildAsync().get(1, key -> {
                    task.run();
                    return 1;
                }));
        return tests;
    }

    @TestFactory
    List<DynamicTest> timers() {
        source("schedule", task -> SCHEDULER.schedule(task, 10, MILLISECONDS));
        ThreadPoolTaskScheduler springs = new ThreadPoolTaskScheduler();
        springs.initialize();
        source("a TaskScheduler", task -> springs.schedule(task, Instant.now().plusMillis(10)));
        source(
                "a SimpleAsyncTaskScheduler",
                task -> new SimpleAsyncTaskScheduler()
                        .schedule(task, Instant.now().plusMillis(10)));
        ThreadPoolTaskScheduler swallowing = new ThreadPoolTaskScheduler();
        swallowing.setErrorHandler(failure -> {});
        swallowing.initialize();
        source("a TaskScheduler whose handler swallows", task -> swallowing.schedule(task, Instant.now()));
        source("a Timer", task -> new Timer(true).schedule(Tasks.timed(task), 10));
        return tests;
    }

    @TestFactory
    List<DynamicTest> reactor() {
        source(
                "publishOn",
                task -> Flux.just(1)
                        .hide()
                        .publishOn(Schedulers.parallel())
                        .doOnNext(item -> task.run())
                        .subscribe());
        source(
                "subscribeOn",
                task -> Mono.fromRunnable(task)
                        .subscribeOn(Schedulers.boundedElastic())
                        .subscribe());
        source(
                "delayElements",
                task -> Flux.just(1).delayElements(Duration.ofMillis(10)).subscribe(item -> task.run()));
        source(
                "with a long timeout",
                task -> body().timeout(Duration.ofHours(1)).subscribe(text -> task.run()));
        source(
                "a parallel Flux",
                task -> Flux.range(0, 2)
                        .parallel(2)
                        .runOn(Schedulers.parallel())
                        .filter(item -> item == 1)
                        .subscribe(item -> task.run()));
        source(
                "toFuture",
                task -> Mono.fromRunnable(task)
                        .subscribeOn(Schedulers.parallel())
                        .toFuture());
        source(
                "a scheduler on an executor",
                task -> Mono.fromRunnable(task)
                        .subscribeOn(Schedulers.fromExecutor(POOL))
                        .subscribe());
        source(
                "a scheduler's worker",
                task -> Schedulers.parallel().createWorker().schedule(task));
        source("a task on a scheduler on an executor", Schedulers.fromExecutor(POOL)::schedule);
        source("Scheduler.schedule", Schedulers.single()::schedule);
        source(
                "boundedElastic, with a delay",
                task -> Schedulers.boundedElastic().schedule(task, 10, MILLISECONDS));
        source("on the same thread", task -> Mono.fromRunnable(task).subscribe());
        source("a completion callback", task -> body().flux().subscribe(null, null, task));
        source("WebClient's Mono", task -> body().doOnNext(text -> task.run()).subscribe());
        source(
                "WebClient's Flux",
                task -> response()
                        .bodyToFlux(String.class)
                        .doOnNext(text -> task.run())
                        .subscribe());
        source(
                "a thread after WebClient",
                task -> body().doOnNext(text -> new Thread(task).start()).block());
        return tests;
    }

    @TestFactory
    List<DynamicTest> coroutines() {
        source("launch", task -> Tasks.launch(Dispatchers.getDefault(), task));
        source("a thread from a coroutine", task -> Tasks.launch(Dispatchers.getIO(), () -> new Thread(task).start()));
        source("launch with a delay", task -> Tasks.launchAfter(Dispatchers.getDefault(), 10, task));
        source(
                "a thread after an unconfined delay",
                task -> Tasks.launchAfter(Dispatchers.getUnconfined(), 10, () -> new Thread(task).start()));
        source("on an executor", task -> Tasks.launch(ExecutorsKt.from(POOL), task));
        source("async", Tasks::async);
        return tests;
    }

    private void source(String name, Source source) {
        source(name, Late::run, source);
    }

    private void source(String name, UnaryOperator<Runnable> late, Source source) {
        tests.add(dynamicTest(name, () -> {
            matcher.catchAndMatch(() -> source.start(late.apply(Worker.failing(name))), Boom.class, name);
            failureOf(() -> matcher.catchAndMatch(
                            () -> source.start(late.apply(Worker.failing(name))), IOException.class))
                    .isDifferent();
            failureOf(() -> matcher.assertNothingThrown(() -> source.start(late.apply(Worker.failing(name)))))
                    .isUnwanted()
                    .hasFact("from", "handed over at io.github.throwmatcher.internal.source.threads.");

            AtomicBoolean ended = new AtomicBoolean();
            matcher.assertNothingThrown(() -> source.start(late.apply(() -> ended.set(true))));
            assertThat(ended).isTrue();
        }));
    }

    private static Source afterFilling(RejectedExecutionHandler whenFull) {
        return task -> {
            Gate busy = new Gate();
            ThreadPoolExecutor pool = Tasks.poolOfOne((rejected, full) -> {
                busy.open();
                whenFull.rejectedExecution(rejected, full);
            });
            pool.execute(busy::pass);
            pool.execute(() -> {});
            pool.execute(task);
            pool.shutdown();
        };
    }

    private static WebClient.ResponseSpec response() {
        return WebClient.create(SERVER.url()).get().retrieve();
    }

    private static Mono<String> body() {
        return response().bodyToMono(String.class);
    }

    private interface Source {
        void start(Runnable task) throws Throwable;
    }
}
