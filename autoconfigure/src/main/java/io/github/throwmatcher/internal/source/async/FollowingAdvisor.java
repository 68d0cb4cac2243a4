package io.github.throwmatcher.internal.source.async;

import io.github.throwmatcher.internal.support.Copies;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import org.aopalliance.aop.Advice;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.interceptor.AsyncUncaughtExceptionHandler;
import org.springframework.scheduling.annotation.AsyncAnnotationAdvisor;

/** Spring's {@code @Async} advisor, with a {@link FollowingInterceptor} as its advice. Spring keeps that in a final field. */
final class FollowingAdvisor extends AsyncAnnotationAdvisor {

    private FollowingAdvisor() {}

    static FollowingAdvisor replacing(AsyncAnnotationAdvisor original) {
        FollowingAdvisor advisor = Copies.withSettingsOf(original, new FollowingAdvisor());
        Copies.withSettingsOf(original.getAdvice(), advisor.getAdvice());
        return advisor;
    }

    @Override
    protected Advice buildAdvice(
            @Nullable Supplier<? extends @Nullable Executor> executor,
            @Nullable Supplier<? extends @Nullable AsyncUncaughtExceptionHandler> exceptionHandler) {
        return FollowingInterceptor.create();
    }
}
