package io.github.throwmatcher.internal.source.threads;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.zaxxer.hikari.HikariDataSource;
import io.github.throwmatcher.Call;
import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.Gate;
import io.github.throwmatcher.testing.Jvm;
import io.github.throwmatcher.testing.Late;
import io.github.throwmatcher.testing.Loopback;
import io.github.throwmatcher.testing.Worker;
import java.net.http.HttpClient;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.RejectedExecutionHandler;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import kotlinx.coroutines.BuildersKt;
import kotlinx.coroutines.CoroutineStart;
import kotlinx.coroutines.Dispatchers;
import kotlinx.coroutines.GlobalScope;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.core.io.UrlResource;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.scheduling.concurrent.ThreadPoolTaskScheduler;
import org.springframework.scheduling.support.CronTrigger;
import org.springframework.web.reactive.function.client.WebClient;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;
import reactor.core.scheduler.Schedulers;
import reactor.netty.resources.ConnectionProvider;

/** Calls that leave threads, timers or failed futures behind, and still have nothing to wait for or to report. */
@SuppressWarnings({"FutureReturnValueIgnored", "ReturnValueIgnored", "CheckReturnValue"})
class QuietTest {

    @AutoClose
    private static final Loopback SERVER = new Loopback();

    private static final ExecutorService POOL = Executors.newCachedThreadPool();

    private final ThrowMatcher matcher = ThrowMatcher.create();
    private final List<DynamicTest> tests = new ArrayList<>();
    private final Deque<AutoCloseable> opened = new ConcurrentLinkedDeque<>();

    @AfterEach
    void closeAll() throws Exception {
        for (AutoCloseable resource : opened) {
            resource.close();
        }
    }

    @TestFactory
    List<DynamicTest> libraries(@TempDir Path directory) {
        quiet("HikariCP on H2", () -> {
            HikariDataSource pool = new HikariDataSource();
            opened.add(pool);
            pool.setJdbcUrl("jdbc:h2:mem:quiet");
            pool.setLeakDetectionThreshold(5_000);
            new JdbcTemplate(pool).execute("select 1");
        });
        quiet("H2 in a file", () -> opened.add(DriverManager.getConnection("jdbc:h2:" + directory.resolve("db"))));
        quiet("HttpClient.send", () -> HttpClient.newHttpClient().send(SERVER.request(), BodyHandlers.ofString()));
        quiet(
                "HttpClient.sendAsync",
                () -> HttpClient.newHttpClient()
                        .sendAsync(SERVER.request(), BodyHandlers.ofString())
                        .join());
        quiet("HttpURLConnection", () -> new UrlResource(SERVER.url()).getContentAsByteArray());
        quiet(
                "WebClient",
                () -> WebClient.create(SERVER.url())
                        .get()
                        .retrieve()
                        .bodyToMono(String.class)
                        .timeout(Duration.ofSeconds(30))
                        .block());
        quiet("Netty's eviction of connections", () -> {
            ConnectionProvider connections = ConnectionProvider.builder("quiet")
                    .maxIdleTime(Duration.ofSeconds(1))
                    .evictInBackground(Duration.ofSeconds(1))
                    .build();
            opened.add(connections::dispose);
            reactor.netty.http.client.HttpClient.create(connections)
                    .responseTimeout(Duration.ofSeconds(8))
                    .get()
                    .uri(SERVER.url())
                    .responseContent()
                    .aggregate()
                    .asString()
                    .block();
        });
        quiet(
                "a Netty server",
                () -> opened.add(reactor.netty.http.server.HttpServer.create()
                        .host("127.0.0.1")
                        .port(0)
                        .bindNow()::dispose));
        quiet("a task for Netty's event loop", () -> {
            io.netty.channel.DefaultEventLoop loop = new io.netty.channel.DefaultEventLoop();
            opened.add(loop::shutdownGracefully);
            loop.execute(() -> {});
        });
        quiet("Caffeine with a scheduler", () -> {
            com.github.benmanes.caffeine.cache.Cache<Integer, Integer> cache = Caffeine.newBuilder()
                    .maximumSize(5)
                    .expireAfterWrite(Duration.ofSeconds(8))
                    .scheduler(com.github.benmanes.caffeine.cache.Scheduler.systemScheduler())
                    .build();
            IntStream.range(0, 100).forEach(i -> cache.put(i, i));
            cache.cleanUp();
        });
        quiet(
                "a process",
                () -> new ProcessBuilder(Jvm.JAVA, "-version").start().waitFor());
        quiet("a class initialiser's thread", () -> opened.add(Initialised.GATE));
        return tests;
    }

    @TestFactory
    List<DynamicTest> timeouts() {
        quiet(
                "orTimeout, in time",
                () -> CompletableFuture.runAsync(Late.onceJoined(() -> {}))
                        .orTimeout(9, SECONDS)
                        .join());
        quiet("orTimeout, after the assertion", () -> new CompletableFuture<>().orTimeout(60, SECONDS));
        quiet(
                "Mono.timeout, in time",
                () -> Mono.delay(Duration.ofMillis(10))
                        .timeout(Duration.ofSeconds(9))
                        .block());
        quiet(
                "a recovered timeout that interrupts",
                () -> Mono.fromRunnable(Late::never)
                        .subscribeOn(Schedulers.boundedElastic())
                        .timeout(Duration.ofMillis(30))
                        .onErrorComplete()
                        .block());
        return tests;
    }

    @TestFactory
    List<DynamicTest> handledFailures() {
        quiet(
                "exceptionally",
                () -> CompletableFuture.runAsync(Late.failing("x"))
                        .thenRun(() -> {})
                        .exceptionally(failure -> null));
        quiet(
                "exceptionallyCompose",
                () -> CompletableFuture.runAsync(Late.failing("x"))
                        .exceptionallyCompose(failure -> CompletableFuture.completedFuture(null)));
        quiet("handleAsync", () -> CompletableFuture.failedFuture(new Boom("x")).handleAsync((value, failure) -> null));
        quiet(
                "whenComplete",
                () -> CompletableFuture.runAsync(Late.failing("x"))
                        .whenComplete((value, failure) -> {})
                        .thenRun(() -> {}));
        quiet("join", () -> assertThatThrownBy(CompletableFuture.runAsync(Late.onceJoined(Worker.failing("x")))::join));
        quiet("get", () -> assertThatThrownBy(POOL.submit(Late.onceJoined(Worker.failing("x")))::get));
        quiet(
                "get, in the common pool",
                () -> assertThatThrownBy(ForkJoinPool.commonPool().submit(Late.onceJoined(Worker.failing("x")))::get));
        quiet(
                "invokeAny",
                () -> POOL.invokeAny(List.of(
                        Executors.callable(Worker.failing("x")), Executors.callable(Late.onceJoined(() -> {})))));
        quiet(
                "invokeAny, in the common pool",
                () -> ForkJoinPool.commonPool()
                        .invokeAny(List.of(
                                Executors.callable(Worker.failing("x")),
                                Executors.callable(Late.onceJoined(() -> {})))));
        quiet(
                "allOf",
                () -> assertThatThrownBy(CompletableFuture.allOf(
                        CompletableFuture.runAsync(Late.onceJoined(Worker.failing("x"))))::join));

        quiet(
                "Mono.fromFuture",
                () -> Mono.fromFuture(CompletableFuture.runAsync(Late.onceJoined(Worker.failing("x"))))
                        .onErrorComplete()
                        .block());
        quiet(
                "a future that timed out",
                () -> assertThatThrownBy(new CompletableFuture<>().orTimeout(5, MILLISECONDS)::join));
        quiet(
                "a task that was interrupted by its cancellation",
                () -> POOL.submit(Late::never).cancel(true));
        quiet(
                "a fork/join task that is joined",
                () -> assertThatThrownBy(
                        ForkJoinTask.adapt(Late.onceJoined(Worker.failing("x"))).fork()::join));
        quiet(
                "an error consumer",
                () -> Mono.fromRunnable(Late.failing("x"))
                        .subscribeOn(Schedulers.parallel())
                        .subscribe(null, failure -> {}));
        quiet(
                "await",
                () -> assertThatThrownBy(() -> BuildersKt.runBlocking(
                        kotlin.coroutines.EmptyCoroutineContext.INSTANCE,
                        (scope, rest) -> Tasks.async(Late.onceJoined(Worker.failing("x")))
                                .await(rest))));
        return tests;
    }

    @TestFactory
    List<DynamicTest> parallelStreams() {
        quiet("collect", () -> IntStream.range(0, 100_000).parallel().boxed().toList());
        quiet(
                "findAny",
                () -> IntStream.range(0, 100_000).parallel().filter(i -> i > 5).findAny());
        quiet(
                "one element fails",
                () -> assertThatThrownBy(
                        () -> IntStream.range(0, 1_000).parallel().forEach(i -> Objects.checkIndex(i, 999))));
        CountDownLatch failing = new CountDownLatch(2);
        quiet(
                "all elements fail",
                () -> assertThatThrownBy(() -> IntStream.range(0, 8).parallel().forEach(i -> {
                    failing.countDown();
                    Gate.await(failing); // So that two elements fail, on two threads.
                    throw new Boom("x");
                })));
        return tests;
    }

    @TestFactory
    List<DynamicTest> workThatIsNeverDue() {
        ScheduledExecutorService scheduler = Executors.newScheduledThreadPool(1);
        Timer timer = new Timer(true);
        ThreadPoolTaskScheduler springs = new ThreadPoolTaskScheduler();
        springs.setTaskDecorator(task -> Late.run(task));
        springs.initialize();
        opened.addAll(List.of(scheduler::shutdownNow, timer::cancel, springs::shutdown));
        quiet("timers after the timeout", () -> {
            scheduler.schedule(() -> {}, 60, SECONDS);
            timer.schedule(Tasks.timed(() -> {}), 60_000);
            opened.add(Schedulers.boundedElastic().schedule(() -> {}, 60, SECONDS)::dispose);
            opened.add(Mono.delay(Duration.ofSeconds(60)).map(tick -> 1).subscribe()::dispose);
            Tasks.launchAfter(Dispatchers.getDefault(), 600_000, () -> {});
        });
        quiet("periodic tasks", () -> {
            scheduler.scheduleAtFixedRate(() -> {}, 0, 50, MILLISECONDS);
            timer.schedule(Tasks.timed(() -> {}), 0, 50);
            springs.schedule(() -> {}, new CronTrigger("* * * * * *"));
            opened.add(Flux.interval(Duration.ofMillis(50)).map(tick -> 1).subscribe()::dispose);
        });
        quiet(
                "a subscription to a hot stream",
                () -> Sinks.many().multicast().onBackpressureBuffer().asFlux().subscribe());
        quiet(
                "a lazy coroutine",
                () -> BuildersKt.launch(
                        GlobalScope.INSTANCE,
                        Dispatchers.getDefault(),
                        CoroutineStart.LAZY,
                        (scope, rest) -> kotlin.Unit.INSTANCE));
        quiet("cancelled work", () -> {
            scheduler.schedule(Worker.failing("x"), 9, SECONDS).cancel(false);
            springs.schedule(Worker.failing("x"), Instant.now().plusSeconds(9)).cancel(false);
            TimerTask task = Tasks.timed(Worker.failing("x"));
            timer.schedule(task, 9_000);
            task.cancel();
            Timer other = new Timer(true);
            other.schedule(Tasks.timed(Worker.failing("x")), 9_000);
            other.cancel();
            new CompletableFuture<>().thenRun(() -> {}).cancel(true);
            Mono.never().subscribe().dispose();
        });
        return tests;
    }

    @TestFactory
    List<DynamicTest> droppedTasks() {
        for (RejectedExecutionHandler policy : List.of(
                new ThreadPoolExecutor.AbortPolicy(),
                new ThreadPoolExecutor.DiscardPolicy(),
                new ThreadPoolExecutor.DiscardOldestPolicy(),
                new ThreadPoolExecutor.CallerRunsPolicy())) {
            inFullPool(policy.getClass().getSimpleName(), policy, (pool, queued) -> {
                catchThrowable(() -> pool.execute(() -> {}));
                catchThrowable(() -> pool.submit(() -> {}));
            });
        }
        RejectedExecutionHandler abort = new ThreadPoolExecutor.AbortPolicy();
        inFullPool(
                "remove",
                abort,
                (pool, queued) -> assertThat(pool.remove(queued)).isTrue());
        inFullPool("clear", abort, (pool, queued) -> pool.getQueue().clear());
        inFullPool(
                "poll",
                abort,
                (pool, queued) -> assertThat(pool.getQueue().poll()).isSameAs(queued));
        inFullPool(
                "shutdownNow",
                abort,
                (pool, queued) -> assertThat(pool.shutdownNow()).containsExactly(queued));
        quiet("a fork/join pool's shutdownNow", () -> {
            ForkJoinPool pool = new ForkJoinPool(1);
            IntStream.range(0, 4).forEach(i -> pool.submit(() -> LockSupport.parkNanos(20_000_000)));
            pool.shutdownNow();
        });
        return tests;
    }

    private void inFullPool(
            String name, RejectedExecutionHandler policy, BiConsumer<ThreadPoolExecutor, Runnable> action) {
        quiet(name, () -> {
            ThreadPoolExecutor pool = Tasks.poolOfOne(policy);
            opened.add(pool::shutdown);
            Semaphore busy = new Semaphore(0);
            Runnable queued = () -> {};
            pool.execute(busy::acquireUninterruptibly);
            pool.execute(queued);
            action.accept(pool, queued);
            busy.release();
        });
    }

    private void quiet(String name, Call call) {
        tests.add(dynamicTest(name, () -> matcher.assertNothingThrown(call)));
    }

    private static final class Initialised {
        static final Gate GATE = start();

        private static Gate start() {
            Gate gate = new Gate();
            new Thread(gate::pass).start();
            return gate;
        }
    }
}
