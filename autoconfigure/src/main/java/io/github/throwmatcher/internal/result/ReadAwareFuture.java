package io.github.throwmatcher.internal.result;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * A future that notes whether anybody has looked at its failure, here or at a later stage. A failure that nobody reads
 * would leave a test green.
 */
public abstract class ReadAwareFuture<T> extends CompletableFuture<T> {

    /** Shared by all the stages of one chain. */
    protected final AtomicBoolean read;

    protected ReadAwareFuture(AtomicBoolean read) {
        this.read = read;
    }

    @Override
    public abstract <U> ReadAwareFuture<U> newIncompleteFuture();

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
    public T getNow(T ifAbsent) {
        read.set(true);
        return super.getNow(ifAbsent);
    }

    @Override
    public boolean isCompletedExceptionally() {
        read.set(true);
        return super.isCompletedExceptionally();
    }

    @Override
    public boolean cancel(boolean interrupt) {
        read.set(true);
        return super.cancel(interrupt);
    }

    /** The JDK's own callback for the timer is no reader. */
    @Override
    public CompletableFuture<T> orTimeout(long timeout, TimeUnit unit) {
        boolean wasRead = read.get();
        CompletableFuture<T> same = super.orTimeout(timeout, unit);
        read.set(wasRead);
        return same;
    }

    /** From Java 19 on this overrides the JDK's method, which the compiler for 17 does not know. */
    @SuppressWarnings("MissingOverride")
    public Throwable exceptionNow() {
        Throwable failure =
                isCancelled() ? null : handle((value, thrown) -> thrown).getNow(null);
        if (failure == null) {
            throw new IllegalStateException("The future has not failed");
        }
        return failure instanceof CompletionException && failure.getCause() != null ? failure.getCause() : failure;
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
