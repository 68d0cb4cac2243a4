package io.github.throwmatcher.internal.background.async;

import io.github.throwmatcher.internal.capture.BlindSpot;
import io.github.throwmatcher.internal.context.Installation;
import io.github.throwmatcher.internal.support.PrivateField;
import org.aopalliance.aop.Advice;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.core.PriorityOrdered;
import org.springframework.scheduling.annotation.AnnotationAsyncExecutionInterceptor;
import org.springframework.scheduling.annotation.AsyncAnnotationAdvisor;
import org.springframework.scheduling.annotation.AsyncAnnotationBeanPostProcessor;
import org.springframework.scheduling.config.TaskManagementConfigUtils;

/**
 * Puts a {@link FollowingInterceptor} in the place of Spring's {@code @Async} advice. All proxies of a context share
 * that one advisor, so no bean is touched, and it makes no difference whether a proxy is lazy, scoped or frozen.
 */
public final class AsyncMethodHook implements BeanPostProcessor, PriorityOrdered, SmartInitializingSingleton {

    private static final String WITHOUT_BACKGROUND = "from(CALL, RESULT) leaves background work out";

    private final Installation installation;
    private final ListableBeanFactory beans;

    public AsyncMethodHook(Installation installation, ListableBeanFactory beans) {
        this.installation = installation;
        this.beans = beans;
    }

    /** Being {@link PriorityOrdered} is what lets this see Spring's own post-processor being created. */
    @Override
    public int getOrder() {
        return LOWEST_PRECEDENCE;
    }

    @Override
    public Object postProcessAfterInitialization(Object bean, String name) {
        if (bean instanceof AsyncAnnotationBeanPostProcessor || bean instanceof AsyncAnnotationAdvisor) {
            try {
                hook(advisorOf(bean));
            } catch (RuntimeException | LinkageError failure) {
                installation.cannotFollowBackground(BlindSpot.ofBrokenHook("@Async", failure));
            }
        }
        return bean;
    }

    @Override
    public void afterSingletonsInstantiated() {
        if (beans.containsBean(TaskManagementConfigUtils.ASYNC_EXECUTION_ASPECT_BEAN_NAME)) {
            installation.cannotFollowBackground(new BlindSpot(
                    "@Async is woven by AspectJ, so there is no proxy to hook",
                    "use @EnableAsync(mode = PROXY) in tests; " + WITHOUT_BACKGROUND));
        }
        String processor = TaskManagementConfigUtils.ASYNC_ANNOTATION_PROCESSOR_BEAN_NAME;
        if (beans.containsBean(processor)
                && installation.backgroundBlindSpot() == null
                && !isHooked(beans.getBean(processor))) {
            installation.cannotFollowBackground(new BlindSpot(
                    "Spring's @Async post-processor was created too early to be hooked",
                    "let no PriorityOrdered post-processor depend on it; " + WITHOUT_BACKGROUND));
        }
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

    private static boolean isHooked(Object processor) {
        return processor instanceof AsyncAnnotationBeanPostProcessor
                && advisorOf(processor).getAdvice() instanceof FollowingInterceptor;
    }

    private static AsyncAnnotationAdvisor advisorOf(Object bean) {
        return bean instanceof AsyncAnnotationAdvisor advisor
                ? advisor
                : PrivateField.of(AsyncAnnotationBeanPostProcessor.class, "advisor")
                        .require(bean, AsyncAnnotationAdvisor.class);
    }
}
