package io.github.throwmatcher.internal.source.async;

import io.github.throwmatcher.internal.context.ContextHooks;
import io.github.throwmatcher.internal.context.Settings;
import io.github.throwmatcher.internal.core.Scope;
import io.github.throwmatcher.internal.core.TrackedWork;
import io.github.throwmatcher.internal.source.requests.Visit;
import io.github.throwmatcher.internal.source.threads.Threads;
import io.github.throwmatcher.internal.support.ApplicationCode;
import io.github.throwmatcher.internal.support.Copies;
import io.github.throwmatcher.internal.support.Namesakes;
import java.lang.reflect.Method;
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

    /** This is public only for the subclass that {@link #create} makes. */
    public FollowingInterceptor() {
        super(null);
    }

    /** Makes an interceptor whose class has the name of Spring's own, since Spring logs by that name. */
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
        if (isLeftOut(invocation.getMethod())) {
            try (Scope nobodys = TrackedWork.NONE.enter()) {
                return super.invoke(invocation);
            }
        }
        AsyncCall call = new AsyncCall(invocation);
        // Spring may create the executor on the way to doSubmit, and the threads which that starts are no work of the
        // call's.
        try (Scope submitting = TrackedWork.NONE.enter(call)) {
            return super.invoke(call);
        } catch (Throwable rejected) {
            call.work.abandon();
            throw rejected;
        }
    }

    @Override
    protected @Nullable Object doSubmit(Callable<Object> task, AsyncTaskExecutor executor, Class<?> returnType) {
        AsyncCall call = Scope.findInnermost(AsyncCall.class);
        if (call == null) {
            return super.doSubmit(task, executor, returnType);
        }

        TrackedWork relaying = returnType == CompletableFuture.class ? call.work.part() : null;
        Object submitted = Threads.handingOver(
                call.work, () -> super.doSubmit(call.around(task, returnType), executor, returnType));
        return call.returns(
                relaying != null && submitted instanceof CompletableFuture<?> future
                        ? call.relay(future, relaying)
                        : submitted);
    }

    /** Whether {@code throwmatcher.unfollow} names the method's class, or the application's class that is calling it. */
    private static boolean isLeftOut(Method method) {
        Settings settings = ContextHooks.ofRunningCall().settings();
        if (settings.unfollow().classes().isEmpty()) {
            return false;
        }
        ApplicationCode application = settings.applicationCode();
        return application.leavesOut(method.getDeclaringClass())
                || application.nearestCaller().filter(application::leavesOut).isPresent();
    }
}
