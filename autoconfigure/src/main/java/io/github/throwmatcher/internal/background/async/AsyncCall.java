package io.github.throwmatcher.internal.background.async;

import io.github.throwmatcher.internal.capture.Capture;
import io.github.throwmatcher.internal.capture.Work;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Method;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;

/** One call of an {@code @Async} method, made during an assertion. */
final class AsyncCall implements MethodInvocation {

    private final MethodInvocation invocation;
    private final Work work;

    /** Taken by whichever comes first: the task, or a cancellation that keeps it from running. */
    private final AtomicBoolean taken = new AtomicBoolean();

    private volatile boolean returnsFuture;

    AsyncCall(MethodInvocation invocation, Capture capture) {
        this.invocation = invocation;
        this.work = capture.follow(new Name(invocation.getMethod()));
    }

    /** Spring hands the exception of a void method to a handler, so it never leaves the task. */
    @Override
    public @Nullable Object proceed() throws Throwable {
        try {
            return invocation.proceed();
        } catch (Throwable failure) {
            work.fail(failure, returnsFuture);
            throw failure;
        }
    }

    /** @param returnType that of the implementation, by which Spring goes; an interface may declare a wider one */
    Callable<Object> around(Callable<Object> task, Class<?> returnType) {
        returnsFuture = Future.class.isAssignableFrom(returnType);
        return () -> {
            boolean counted = taken.compareAndSet(false, true);
            Capture outer = work.enter();
            try {
                return task.call();
            } catch (Throwable failure) {
                work.fail(failure, true);
                throw failure;
            } finally {
                Capture.restore(outer);
                if (counted) {
                    work.endPart();
                }
            }
        };
    }

    Work work() {
        return work;
    }

    /** What the application chains to the future runs after the task. Through a relay, it still runs as this work. */
    @SuppressWarnings("FutureReturnValueIgnored")
    CompletableFuture<@Nullable Object> relay(CompletableFuture<?> submitted) {
        CompletableFuture<@Nullable Object> relay = new CompletableFuture<>();
        submitted.handle((value, failure) -> {
            if (taken.compareAndSet(false, true)) {
                work.endPart();
            }
            Capture outer = work.enter();
            try {
                return failure == null ? relay.complete(value) : relay.completeExceptionally(failure);
            } finally {
                Capture.restore(outer);
                work.endPart();
            }
        });
        // A task whose future was completed from outside does not start, with or without a relay.
        relay.handle((value, failure) -> submitted.cancel(true));
        return relay;
    }

    @Override
    public Method getMethod() {
        return invocation.getMethod();
    }

    @Override
    public @Nullable Object[] getArguments() {
        return invocation.getArguments();
    }

    @Override
    public @Nullable Object getThis() {
        return invocation.getThis();
    }

    @Override
    public AccessibleObject getStaticPart() {
        return invocation.getStaticPart();
    }

    private record Name(Method method) {
        @Override
        public String toString() {
            return "@Async " + method.getDeclaringClass().getSimpleName() + "." + method.getName();
        }
    }
}
