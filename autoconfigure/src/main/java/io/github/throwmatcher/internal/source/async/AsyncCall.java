package io.github.throwmatcher.internal.source.async;

import io.github.throwmatcher.internal.core.Relay;
import io.github.throwmatcher.internal.core.Scope;
import io.github.throwmatcher.internal.core.TrackedWork;
import io.github.throwmatcher.internal.core.UnfinishedWork;
import io.github.throwmatcher.internal.source.threads.Threads;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Method;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;

/** One call of an {@code @Async} method, made during an assertion. */
final class AsyncCall implements MethodInvocation {

    private final MethodInvocation invocation;
    final TrackedWork work;

    private volatile boolean returnsFuture;
    private volatile boolean hasBegun;
    private volatile @Nullable Object future;

    AsyncCall(MethodInvocation invocation) {
        this.invocation = invocation;
        this.work = TrackedWork.start(new Name(invocation.getMethod()));
    }

    /** Spring hands the exception of a void method to a handler, so it never leaves the task. */
    @Override
    public @Nullable Object proceed() throws Throwable {
        try {
            return invocation.proceed();
        } catch (Throwable failure) {
            if (returnsFuture) {
                Threads.failInFuture(work, failure, () -> future);
            } else {
                work.fail(failure);
            }
            throw failure;
        }
    }

    /**
     * Wraps the task that Spring submits, so that it runs as this call's work.
     *
     * @param returnType that of the implementation, by which Spring goes; an interface may declare a wider one
     */
    Callable<Object> around(Callable<Object> task, Class<?> returnType) {
        returnsFuture = Future.class.isAssignableFrom(returnType);
        return () -> {
            hasBegun = true;
            TrackedWork run = work.part(); // A cancellation may end the first hold while the task is running.
            Scope scope = work.enter();
            try {
                return task.call();
            } catch (Throwable failure) {
                Threads.failInFuture(work, failure, () -> future);
                throw failure;
            } finally {
                scope.close();
                work.end();
                run.end();
            }
        };
    }

    /** Notes what the caller of the method gets, and returns that. */
    @Nullable
    Object returns(@Nullable Object result) {
        future = result;
        return result;
    }

    /** What the application chains to the future runs after the task. Through a relay, it still runs as this work. */
    CompletableFuture<@Nullable Object> relay(CompletableFuture<?> submitted, TrackedWork relaying) {
        // A task that was cancelled in the queue never gets to end the work.
        return Relay.of(submitted, new CompletableFuture<>(), relaying, (value, failure) -> {
            if (!hasBegun) {
                work.abandon();
            }
        });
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

    private record Name(Method method) implements UnfinishedWork.OfClass {

        @Override
        public Class<?> handedOverBy() {
            return method.getDeclaringClass();
        }

        @Override
        public String toString() {
            return "@Async " + method.getDeclaringClass().getSimpleName() + "." + method.getName();
        }
    }
}
