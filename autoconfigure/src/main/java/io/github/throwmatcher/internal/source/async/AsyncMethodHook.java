package io.github.throwmatcher.internal.source.async;

import io.github.throwmatcher.internal.context.BeanHook;
import io.github.throwmatcher.internal.context.Clue;
import io.github.throwmatcher.internal.context.ContextHooks;
import io.github.throwmatcher.internal.core.BlindSpot;
import io.github.throwmatcher.internal.support.Copies;
import io.github.throwmatcher.internal.support.PrivateField;
import org.aopalliance.aop.Advice;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.support.AopUtils;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.scheduling.annotation.AnnotationAsyncExecutionInterceptor;
import org.springframework.scheduling.annotation.AsyncAnnotationAdvisor;
import org.springframework.scheduling.annotation.AsyncAnnotationBeanPostProcessor;
import org.springframework.scheduling.config.TaskManagementConfigUtils;
import org.springframework.util.ClassUtils;

/**
 * Puts a {@link FollowingInterceptor} in the place of Spring's {@code @Async} advice. All proxies of a context share
 * that one advisor, so no bean is touched, and it makes no difference whether a proxy is lazy, scoped or frozen.
 */
public record AsyncMethodHook(ContextHooks contextHooks, ListableBeanFactory beans) implements BeanHook {

    private static final String WITHOUT_BACKGROUND = "from(CALL, RESULT) leaves background work out";

    @Override
    public void see(Object bean, String name) {
        if (bean instanceof AsyncAnnotationBeanPostProcessor) {
            PrivateField field = PrivateField.of(AsyncAnnotationBeanPostProcessor.class, "advisor");
            AsyncAnnotationAdvisor advisor = replace(field.require(bean, AsyncAnnotationAdvisor.class));
            field.set(bean, advisor);
            hookInPlace(advisor);
        } else if (bean instanceof AsyncAnnotationAdvisor advisor) {
            hookInPlace(advisor);
        }
    }

    @Override
    public Object standInFor(Object bean) {
        return bean instanceof AsyncAnnotationAdvisor advisor ? replace(advisor) : bean;
    }

    @Override
    public void contextReady() {
        if (beans.containsBean(TaskManagementConfigUtils.ASYNC_EXECUTION_ASPECT_BEAN_NAME)) {
            contextHooks.cannotFollowBackground(new BlindSpot(
                    "@Async is woven by AspectJ, so there is no proxy to hook",
                    "use @EnableAsync(mode = PROXY) in tests",
                    WITHOUT_BACKGROUND));
        }
        contextHooks.add(new Clue(Clue.Kind.INLINE, this::missingEnableAsync));
    }

    @Override
    public void broke(ContextHooks contextHooks, String bean, Throwable failure) {
        contextHooks.cannotFollowBackground(BlindSpot.ofBrokenHook("@Async", failure));
    }

    private @Nullable String missingEnableAsync() {
        if (beans.getBeanNamesForType(AsyncAnnotationBeanPostProcessor.class, false, false).length > 0
                || beans.containsBean(TaskManagementConfigUtils.ASYNC_EXECUTION_ASPECT_BEAN_NAME)) {
            return null;
        }
        AsyncAnnotationAdvisor advisor = new AsyncAnnotationAdvisor();
        for (String name : beans.getBeanDefinitionNames()) {
            Class<?> type = beans.getType(name, false);
            if (type != null
                    && !type.getName().startsWith("org.springframework.")
                    && AopUtils.canApply(advisor, type)) {
                return ClassUtils.getUserClass(type).getSimpleName()
                        + " has @Async methods, but this context has no @EnableAsync, so they run on the caller's thread";
            }
        }
        return null;
    }

    private static AsyncAnnotationAdvisor replace(AsyncAnnotationAdvisor advisor) {
        return advisor.getClass() == AsyncAnnotationAdvisor.class
                        && advisor.getAdvice().getClass() == AnnotationAsyncExecutionInterceptor.class
                ? FollowingAdvisor.replacing(advisor)
                : advisor;
    }

    /** An advisor that could not be replaced is hooked with a write to a final field, so that waits for the first assertion. */
    private void hookInPlace(AsyncAnnotationAdvisor advisor) {
        if (!(advisor.getAdvice() instanceof FollowingInterceptor)) {
            contextHooks.temporary().add(advisor, this::replaceAdvice);
        }
    }

    private void replaceAdvice(AsyncAnnotationAdvisor advisor) {
        Advice advice = advisor.getAdvice();
        if (advice.getClass() == AnnotationAsyncExecutionInterceptor.class) {
            try {
                PrivateField.of(AsyncAnnotationAdvisor.class, "advice")
                        .set(advisor, Copies.withSettingsOf(advice, FollowingInterceptor.create()));
            } catch (RuntimeException | LinkageError failure) {
                broke(contextHooks, "advisor", failure);
            }
        } else if (!(advice instanceof FollowingInterceptor)) {
            contextHooks.cannotFollowBackground(new BlindSpot(
                    "@Async runs through the application's own "
                            + advice.getClass().getName(),
                    "use Spring's own advice in tests",
                    WITHOUT_BACKGROUND));
        }
    }
}
