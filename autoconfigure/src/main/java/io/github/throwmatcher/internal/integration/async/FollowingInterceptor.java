package io.github.throwmatcher.internal.integration.async;

import io.github.throwmatcher.internal.capture.Scope;
import io.github.throwmatcher.internal.capture.TrackedWork;
import io.github.throwmatcher.internal.http.Visit;
import io.github.throwmatcher.internal.integration.executor.AsyncSubmission;
import io.github.throwmatcher.internal.reflect.Copies;
import io.github.throwmatcher.internal.reflect.Namesakes;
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
public class FollowingInterceptor extends AnnotationAsyncExecutionInterceptor {

    /** Carries a call from {@code invoke} to {@code doSubmit}, through Spring's code. */
    private static final ThreadLocal<@Nullable AsyncCall> SUBMITTING = new ThreadLocal<>();

    /** Public only for the subclass that {@link #create} makes. */
    public FollowingInterceptor() {
        super(null);
    }

    /** Under the name of Spring's own, by which it logs. */
    static FollowingInterceptor create() {
        return (FollowingInterceptor)
                Copies.construct(Namesakes.of(FollowingInterceptor.class, AnnotationAsyncExecutionInterceptor.class));
    }

    @Override
    public @Nullable Object invoke(MethodInvocation invocation) throws Throwable {
        Visit.handsWorkOver();
        if (!TrackedWork.threadHasOwner()) {
            return super.invoke(invocation);
        }
        AsyncCall call = new AsyncCall(invocation);
        AsyncCall outer = SUBMITTING.get();
        SUBMITTING.set(call);
        Scope hidden = TrackedWork.NONE.enter(); // The executor's own hook would count the same task again.
        try {
            return super.invoke(call);
        } catch (Throwable rejected) {
            call.work().abandon();
            throw rejected;
        } finally {
            hidden.close();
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
        TrackedWork relaying =
                returnType == CompletableFuture.class ? call.work().part() : null;
        Object submitted = AsyncSubmission.submit(
                executor, call.work(), () -> super.doSubmit(call.around(task, returnType), executor, returnType));
        return call.returns(
                relaying != null && submitted instanceof CompletableFuture<?> future
                        ? call.relay(future, relaying)
                        : submitted);
    }
}
