package io.github.throwmatcher.testing;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import org.springframework.scheduling.annotation.Async;

/** Runs whatever a test gives it, in each of the ways that Spring runs things in the background. */
public class Worker {

    @Async
    public void run(Runnable task) {
        task.run();
    }

    @Async
    public CompletableFuture<String> supply(Runnable task) {
        task.run();
        return CompletableFuture.completedFuture("done");
    }

    @Async
    public Future<String> submit(Runnable task) {
        task.run();
        return CompletableFuture.completedFuture("done");
    }

    @Async
    public CompletableFuture<String> returnFailed(Throwable failure) {
        return CompletableFuture.failedFuture(failure);
    }

    @Async("plainPool")
    public void runOnPlainPool(Runnable task) {
        task.run();
    }

    public void runOnItself(Runnable task) {
        run(task);
    }

    public static Runnable failing(String message) {
        return () -> {
            throw new Boom(message);
        };
    }
}
