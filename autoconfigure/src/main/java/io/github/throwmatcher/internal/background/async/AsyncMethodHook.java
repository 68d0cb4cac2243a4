package io.github.throwmatcher.internal.background.async;

import io.github.throwmatcher.internal.capture.BlindSpot;
import io.github.throwmatcher.internal.context.BeanHook;
import io.github.throwmatcher.internal.context.Clue;
import io.github.throwmatcher.internal.context.Installation;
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
public final class AsyncMethodHook implements BeanHook {

    private static final String WITHOUT_BACKGROUND = "from(CALL, RESULT) leaves background work out";

    private final Installation installation;
    private final ListableBeanFactory beans;

    public AsyncMethodHook(Installation installation, ListableBeanFactory beans) {
        this.installation = installation;
        this.beans = beans;
    }

    @Override
    public void see(Object bean, String name) {
        if (bean instanceof AsyncAnnotationBeanPostProcessor || bean instanceof AsyncAnnotationAdvisor) {
            hook(advisorOf(bean));
        }
    }

    @Override
    public void contextReady() {
        if (beans.containsBean(TaskManagementConfigUtils.ASYNC_EXECUTION_ASPECT_BEAN_NAME)) {
            installation.cannotFollowBackground(new BlindSpot(
                    "@Async is woven by AspectJ, so there is no proxy to hook",
                    "use @EnableAsync(mode = PROXY) in tests; " + WITHOUT_BACKGROUND));
        }
        installation.add(new Clue(Clue.Kind.INLINE, this::missingEnableAsync));
    }

    @Override
    public void broke(Installation installation, String bean, Throwable failure) {
        installation.cannotFollowBackground(BlindSpot.ofBrokenHook("@Async", failure));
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

    private void hook(AsyncAnnotationAdvisor advisor) {
        Advice advice = advisor.getAdvice();
        if (advice.getClass() == AnnotationAsyncExecutionInterceptor.class) {
            PrivateField.of(AsyncAnnotationAdvisor.class, "advice")
                    .set(advisor, FollowingInterceptor.replacing(advice));
        } else if (!(advice instanceof FollowingInterceptor)) {
            installation.cannotFollowBackground(new BlindSpot(
                    "@Async runs through the application's own "
                            + advice.getClass().getName(),
                    "use Spring's own advice in tests; " + WITHOUT_BACKGROUND));
        }
    }

    private static AsyncAnnotationAdvisor advisorOf(Object bean) {
        return bean instanceof AsyncAnnotationAdvisor advisor
                ? advisor
                : PrivateField.of(AsyncAnnotationBeanPostProcessor.class, "advisor")
                        .require(bean, AsyncAnnotationAdvisor.class);
    }
}
