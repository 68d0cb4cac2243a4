package io.github.throwmatcher.internal.source.threads;

import io.github.throwmatcher.internal.core.Capture;
import io.github.throwmatcher.internal.core.CountingPolicy;
import io.github.throwmatcher.internal.support.Deadline;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ThreadFactory;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.springframework.util.Assert;

/**
 * Hands some work over, once, and checks what the hooks made of it. Several hooks go by the names of the JDK's private
 * methods, and would stop matching in silence if a later JDK renamed one. Its threads have names of their own, so that
 * they use up none of the numbers which the application's get.
 */
final class SelfTest implements StandInApplication {

    static final Duration PATIENCE = Duration.ofSeconds(30);

    private static final ThreadFactory QUIET_THREADS = task -> {
        Thread thread = new Thread(null, task, "throwmatcher-self-test", 0, false);
        thread.setDaemon(true);
        thread.setUncaughtExceptionHandler((dying, exception) -> {});
        return thread;
    };

    /** A thread, a pool's task and two futures' tasks. The pool's worker is no work, and must not be counted. */
    private static final int PIECES_OF_WORK = 4;

    private SelfTest() {}

    /** Throws {@link IllegalStateException} if the hooks got anything wrong. It needs a thread that no test can interrupt. */
    static void run(Consumer<Capture> followThreads) throws InterruptedException {
        Capture capture = Capture.standalone();
        ExecutorService pool = Executors.newFixedThreadPool(1, QUIET_THREADS);
        try {
            followThreads.accept(capture);
            capture.unawaited("the self-test").run(() -> handOver(pool));
            Set<String> seen = exceptionsThatCount(capture);
            Assert.state(
                    seen.equals(Set.of("thread", "pool", "unread")) && capture.followed() == PIECES_OF_WORK,
                    () -> "the self-test of the weaving saw %s in %d pieces of work"
                            .formatted(seen, capture.followed()));
        } finally {
            capture.close();
            pool.shutdown();
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    private static void handOver(ExecutorService pool) {
        QUIET_THREADS.newThread(new Failing("thread")).start();
        pool.execute(new Failing("pool"));
        CompletableFuture.runAsync(new Failing("unread"), pool);
        try {
            CompletableFuture.runAsync(new Failing("read"), pool).join();
        } catch (CompletionException expected) {
            // That has read it.
        }
    }

    private static Set<String> exceptionsThatCount(Capture capture) throws InterruptedException {
        Assert.state(
                capture.awaitEndOfWork(Deadline.after(PATIENCE)),
                () -> "the self-test of the weaving never saw the end of " + capture.unfinished());
        return capture.record().open().stream()
                .map(entry -> entry.decisive(CountingPolicy::isLost))
                .filter(CountingPolicy::isLost)
                .map(lost -> String.valueOf(lost.core().getMessage()))
                .collect(Collectors.toSet());
    }

    private static final class Failing extends RuntimeException implements Runnable {

        Failing(String where) {
            super(where, null, false, false);
        }

        @Override
        public void run() {
            throw this;
        }
    }
}
