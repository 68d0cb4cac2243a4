package io.github.throwmatcher.internal.source.threads;

import static io.github.throwmatcher.testing.Failures.failureOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.google.common.util.concurrent.MoreExecutors;
import io.github.throwmatcher.Call;
import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.Failure;
import io.github.throwmatcher.testing.Late;
import io.github.throwmatcher.testing.Worker;
import java.lang.reflect.Method;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.cache.annotation.AnnotationCacheOperationSource;
import org.springframework.cache.annotation.Cacheable;
import org.springframework.cache.concurrent.ConcurrentMapCacheManager;
import org.springframework.cache.interceptor.CacheInterceptor;

/** A failure in a future counts unless somebody has looked at that future, or at one which passes the failure on. */
@SuppressWarnings({"FutureReturnValueIgnored", "CheckReturnValue"})
class FutureReadsTest {

    @AutoClose("shutdownNow")
    private static final ExecutorService POOL = Executors.newCachedThreadPool();

    private final ThrowMatcher matcher = ThrowMatcher.create().within(Duration.ofSeconds(30));
    private final List<DynamicTest> tests = new ArrayList<>();

    @TestFactory
    List<DynamicTest> dropped() {
        CompletableFuture<String> stub = CompletableFuture.failedFuture(new Boom("lost"));
        counts("a stage on a stub that has failed already", () -> stub.thenApply(String::trim));
        CompletableFuture<String> known = CompletableFuture.failedFuture(new Boom("lost"));
        matcher.assertNothingThrown(() -> catchThrowable(known::join));
        counts("a stage on a stub that an earlier call has read", () -> known.thenAccept(value -> {}));
        counts(
                "a chain that ends in thenCompose",
                () -> CompletableFuture.runAsync(() -> {}, POOL)
                        .thenCompose(nothing -> CompletableFuture.runAsync(Late.failing("lost"), POOL)));
        counts("one exception in two futures, one of them read", () -> {
            Boom shared = new Boom("lost");
            catchThrowable(CompletableFuture.runAsync(throwing(shared), POOL)::join);
            CompletableFuture.runAsync(throwing(shared), POOL);
        });
        counts("one exception in two tasks, one of them read", () -> {
            Boom shared = new Boom("lost");
            catchThrowable(POOL.submit(throwing(shared))::get);
            POOL.submit(throwing(shared));
        });
        counts("a future that only a cache has looked at", () -> {
            cachedQuotes().latest();
        });
        counts(
                "Guava's listening executor",
                () -> MoreExecutors.listeningDecorator(POOL).submit(Late.failing("lost")));
        counts(
                "a parallel stream inside a task",
                () -> POOL.submit(() -> IntStream.range(0, 64).parallel().forEach(number -> {
                    if (number == 63) {
                        throw new Boom("lost");
                    }
                })));
        counts(
                "a future that is failed by hand",
                () -> POOL.execute(() -> new CompletableFuture<>().completeExceptionally(new Boom("lost"))));
        return tests;
    }

    @TestFactory
    List<DynamicTest> readOrNeverFailed() {
        isQuiet(
                "a stub with a fallback",
                () -> CompletableFuture.<String>failedFuture(new Boom("read"))
                        .thenApply(String::trim)
                        .exceptionally(failure -> ""));
        isQuiet(
                "a composed chain that is joined",
                () -> catchThrowable(CompletableFuture.runAsync(() -> {}, POOL)
                        .thenCompose(nothing -> CompletableFuture.runAsync(Worker.failing("read"), POOL))::join));
        isQuiet("one exception in two futures, both read", () -> {
            Boom shared = new Boom("read");
            catchThrowable(CompletableFuture.runAsync(throwing(shared), POOL)::join);
            catchThrowable(POOL.submit(throwing(shared))::get);
        });
        isQuiet(
                "Guava's future, read",
                () -> catchThrowable(MoreExecutors.listeningDecorator(POOL).submit(Worker.failing("read"))::get));
        isQuiet("a watchdog that comes too late", () -> {
            CompletableFuture<String> answer = CompletableFuture.completedFuture("in time");
            POOL.execute(() -> answer.completeExceptionally(new Boom("too late")));
        });
        isQuiet(
                "a stage that can no longer run after a fallback",
                () -> new CompletableFuture<String>()
                        .thenApply(String::trim)
                        .completeOnTimeout("fallback", 1, TimeUnit.MILLISECONDS));
        isQuiet(
                "timeouts of futures that answer at once",
                () -> IntStream.range(0, 500)
                        .forEach(number -> CompletableFuture.supplyAsync(() -> number, POOL)
                                .orTimeout(25, TimeUnit.SECONDS)));
        return tests;
    }

    @ParameterizedTest
    @ValueSource(strings = {"state", "exceptionNow"})
    @EnabledForJreRange(min = JRE.JAVA_21)
    void theNewerWaysToAskAreReads(String method) throws Exception {
        Method asking = Future.class.getMethod(method);
        matcher.assertNothingThrown(() -> {
            CompletableFuture<String> future = new CompletableFuture<>();
            future.completeExceptionally(new Boom("read"));
            asking.invoke(future);
        });
        matcher.assertNothingThrown(() -> {
            ExecutorCompletionService<Object> ended = new ExecutorCompletionService<>(POOL);
            ended.submit(Worker.failing("read"), "");
            asking.invoke(ended.take());
        });
    }

    @Test
    @EnabledForJreRange(min = JRE.JAVA_21)
    void aVirtualThreadWithNoNameIsReportedByItsId() {
        Failure failure = failureOf(() -> matcher.assertNothingThrown(() -> {
            Thread.class.getMethod("startVirtualThread", Runnable.class).invoke(null, Late.failing("lost"));
        }));
        assertThat(failure.facts("from")).singleElement().asString().containsPattern("thread .*#\\d+");
    }

    private void counts(String name, Call start) {
        tests.add(DynamicTest.dynamicTest(name, () -> {
            matcher.catchAndMatch(start, Boom.class, "lost");
            failureOf(() -> matcher.assertNothingThrown(start)).isUnwanted();
        }));
    }

    private void isQuiet(String name, Call start) {
        tests.add(DynamicTest.dynamicTest(name, () -> {
            matcher.assertNothingThrown(start);
            failureOf(() -> matcher.catchAndMatch(start, Boom.class)).isNothingThrown();
        }));
    }

    private static Runnable throwing(Boom exception) {
        return () -> {
            throw exception;
        };
    }

    private static Quotes cachedQuotes() {
        CacheInterceptor caching = new CacheInterceptor();
        caching.setCacheManager(new ConcurrentMapCacheManager());
        caching.setCacheOperationSource(new AnnotationCacheOperationSource());
        caching.afterSingletonsInstantiated();
        ProxyFactory proxy = new ProxyFactory(new Quotes());
        proxy.addAdvice(caching);
        return (Quotes) proxy.getProxy();
    }

    public static class Quotes {
        @Cacheable("quotes")
        public CompletableFuture<Void> latest() {
            return CompletableFuture.runAsync(Late.failing("lost"), POOL);
        }
    }
}
