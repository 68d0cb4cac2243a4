package io.github.throwmatcher.internal.background.async;

import io.github.throwmatcher.internal.background.executor.AsyncSubmission;
import io.github.throwmatcher.internal.capture.Capture;
import io.github.throwmatcher.internal.support.Copies;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.springframework.core.task.AsyncTaskExecutor;
import org.springframework.scheduling.annotation.AnnotationAsyncExecutionInterceptor;

/**
 * Spring's {@code @Async} advice, which also follows the calls made during an assertion. It is a subclass because only
 * {@code doSubmit} sees the whole task, the application's exception handler included.
 */
final class FollowingInterceptor extends AnnotationAsyncExecutionInterceptor {

    /** Carries a call from {@code invoke} to {@code doSubmit}, through Spring's code. */
    private static final ThreadLocal<@Nullable AsyncCall> SUBMITTING = new ThreadLocal<>();

    private FollowingInterceptor() {
        super(null);
    }

    static FollowingInterceptor replacing(Object original) {
        return Copies.fill(original, new FollowingInterceptor());
    }

    @Override
    public @Nullable Object invoke(MethodInvocation invocation) throws Throwable {
        Capture capture = Capture.current();
        if (capture == null) {
            return super.invoke(invocation);
        }
        AsyncCall call = new AsyncCall(invocation, capture);
        AsyncCall outer = SUBMITTING.get();
        SUBMITTING.set(call);
        // The executor's own hook would count the same task again.
        Capture.restore(null);
        try {
            return super.invoke(call);
        } catch (Throwable rejected) {
            call.work().abandon();
            throw rejected;
        } finally {
            Capture.restore(capture);
            SUBMITTING.set(outer);
        }
    }

    @Override
    protected @Nullable Object doSubmit(Callable<Object> task, AsyncTaskExecutor executor, Class<?> returnType) {
        AsyncCall call = SUBMITTING.get();
        if (call == null) {
            return super.doSubmit(task, executor, returnType);
        }
        SUBMITTING.set(null);
        boolean relayed = returnType == CompletableFuture.class;
        if (relayed) {
            call.work().addPart();
        }
        Object submitted = AsyncSubmission.submit(
                executor, call.work(), () -> super.doSubmit(call.around(task, returnType), executor, returnType));
        return relayed && submitted instanceof CompletableFuture<?> future ? call.relay(future) : submitted;
    }
}
