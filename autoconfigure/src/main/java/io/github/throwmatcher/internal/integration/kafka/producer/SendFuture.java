package io.github.throwmatcher.internal.integration.kafka.producer;

import io.github.throwmatcher.internal.support.Relay;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * The future of one {@code KafkaTemplate} send, which knows whether anybody has looked at its failure. A record that the
 * broker refuses counts unless the application has dealt with that. Stages that are attached to it share the knowledge.
 */
final class SendFuture<T> extends CompletableFuture<T> {

    private final AtomicBoolean read;
    private final AtomicInteger ownStages = new AtomicInteger();

    SendFuture(AtomicBoolean read) {
        this.read = read;
    }

    @SuppressWarnings({"FutureReturnValueIgnored", "unchecked"})
    void follow(CompletableFuture<?> springs) {
        springs.handle((Relay) (value, failure) -> {
            if (getNumberOfDependents() > ownStages.get()) {
                read.set(true); // Another future is waiting for this one, as that of allOf does, and gets the failure.
            }
            return failure == null ? complete((T) value) : completeExceptionally(failure);
        });
    }

    @Override
    public <U> CompletableFuture<U> newIncompleteFuture() {
        ownStages.incrementAndGet();
        return new SendFuture<>(read);
    }

    @Override
    public T get() throws InterruptedException, ExecutionException {
        read.set(true);
        return super.get();
    }

    @Override
    public T get(long timeout, TimeUnit unit) throws InterruptedException, ExecutionException, TimeoutException {
        read.set(true);
        return super.get(timeout, unit);
    }

    @Override
    public T join() {
        read.set(true);
        return super.join();
    }

    @Override
    public T getNow(T otherwise) {
        read.set(true);
        return super.getNow(otherwise);
    }

    @Override
    public boolean isCompletedExceptionally() {
        read.set(true);
        return super.isCompletedExceptionally();
    }

    @Override
    public <U> CompletableFuture<U> handle(BiFunction<? super T, Throwable, ? extends U> handler) {
        read.set(true);
        return super.handle(handler);
    }

    @Override
    public <U> CompletableFuture<U> handleAsync(BiFunction<? super T, Throwable, ? extends U> handler) {
        read.set(true);
        return super.handleAsync(handler);
    }

    @Override
    public <U> CompletableFuture<U> handleAsync(
            BiFunction<? super T, Throwable, ? extends U> handler, Executor executor) {
        read.set(true);
        return super.handleAsync(handler, executor);
    }

    @Override
    public CompletableFuture<T> whenComplete(BiConsumer<? super T, ? super Throwable> handler) {
        read.set(true);
        return super.whenComplete(handler);
    }

    @Override
    public CompletableFuture<T> whenCompleteAsync(BiConsumer<? super T, ? super Throwable> handler) {
        read.set(true);
        return super.whenCompleteAsync(handler);
    }

    @Override
    public CompletableFuture<T> whenCompleteAsync(BiConsumer<? super T, ? super Throwable> handler, Executor executor) {
        read.set(true);
        return super.whenCompleteAsync(handler, executor);
    }

    @Override
    public CompletableFuture<T> exceptionally(Function<Throwable, ? extends T> handler) {
        read.set(true);
        return super.exceptionally(handler);
    }

    @Override
    public CompletableFuture<T> exceptionallyAsync(Function<Throwable, ? extends T> handler) {
        read.set(true);
        return super.exceptionallyAsync(handler);
    }

    @Override
    public CompletableFuture<T> exceptionallyAsync(Function<Throwable, ? extends T> handler, Executor executor) {
        read.set(true);
        return super.exceptionallyAsync(handler, executor);
    }

    @Override
    public CompletableFuture<T> exceptionallyCompose(Function<Throwable, ? extends CompletionStage<T>> handler) {
        read.set(true);
        return super.exceptionallyCompose(handler);
    }

    @Override
    public CompletableFuture<T> exceptionallyComposeAsync(Function<Throwable, ? extends CompletionStage<T>> handler) {
        read.set(true);
        return super.exceptionallyComposeAsync(handler);
    }

    @Override
    public CompletableFuture<T> exceptionallyComposeAsync(
            Function<Throwable, ? extends CompletionStage<T>> handler, Executor executor) {
        read.set(true);
        return super.exceptionallyComposeAsync(handler, executor);
    }
}
