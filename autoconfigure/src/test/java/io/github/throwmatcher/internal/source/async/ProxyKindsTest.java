package io.github.throwmatcher.internal.source.async;

import static io.github.throwmatcher.internal.source.async.Background.assertFollowed;
import static io.github.throwmatcher.testing.Failures.failureOf;
import static io.github.throwmatcher.testing.Failures.throwing;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.rule.Origin;
import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.Worker;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import org.aopalliance.aop.Advice;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.mockito.Mockito;
import org.springframework.aop.framework.Advised;
import org.springframework.aop.interceptor.AsyncUncaughtExceptionHandler;
import org.springframework.aop.support.AopUtils;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.annotation.AdviceMode;
import org.springframework.context.annotation.Scope;
import org.springframework.context.annotation.ScopedProxyMode;
import org.springframework.scheduling.annotation.AnnotationAsyncExecutionInterceptor;
import org.springframework.scheduling.annotation.Async;
import org.springframework.scheduling.annotation.AsyncAnnotationAdvisor;
import org.springframework.scheduling.annotation.AsyncAnnotationBeanPostProcessor;
import org.springframework.scheduling.annotation.EnableAsync;
import org.springframework.scheduling.concurrent.ThreadPoolTaskExecutor;
import org.springframework.test.context.bean.override.mockito.MockitoSpyBean;
import org.springframework.test.context.junit.jupiter.SpringJUnitConfig;
import org.springframework.test.util.AopTestUtils;

class ProxyKindsTest {

    interface Job {
        void run(Runnable task);
    }

    @Async
    static class WholeClass implements Job {
        @Override
        public void run(Runnable task) {
            task.run();
        }
    }

    static class Ping {
        @Autowired
        Pong pong;

        void run(Runnable task) {
            pong.run(task);
        }
    }

    static class Pong {
        @Autowired
        Ping ping;

        @Async
        public void run(Runnable task) {
            task.run();
        }
    }

    @Scope(scopeName = "prototype", proxyMode = ScopedProxyMode.TARGET_CLASS)
    static class Scoped extends Worker {}

    @EnableAsync(mode = AdviceMode.ASPECTJ)
    static class Woven {}

    @Test
    void jdkProxyWithClassLevelAsync() {
        Background.contexts().withBean(WholeClass.class).run(context -> {
            assertThat(AopUtils.isJdkDynamicProxy(context.getBean(Job.class))).isTrue();
            assertFollowed(context.getBean(ThrowMatcher.class), context.getBean(Job.class)::run);
        });
    }

    @Test
    void lazyBeanThatTheCallCreates() {
        Background.contexts()
                .withBean("lazy", Worker.class, Worker::new, definition -> definition.setLazyInit(true))
                .withBean(
                        "taskExecutor",
                        ThreadPoolTaskExecutor.class,
                        () -> Background.pool(1, 9),
                        definition -> definition.setLazyInit(true))
                .run(context -> {
                    ThrowMatcher matcher = context.getBean(ThrowMatcher.class);
                    assertFollowed(
                            matcher, task -> context.getBean(Executor.class).execute(task));
                    assertFollowed(
                            matcher,
                            task -> context.getBean("lazy", Worker.class).run(task));
                });
    }

    @Test
    void scopedBean() {
        Background.contexts()
                .withUserConfiguration(Scoped.class)
                .run(context ->
                        assertFollowed(context.getBean(ThrowMatcher.class), context.getBean(Scoped.class)::run));
    }

    @Test
    void circularReferences() {
        Background.contexts()
                .withAllowCircularReferences(true)
                .withBean(Ping.class)
                .withBean(Pong.class)
                .run(context -> assertFollowed(context.getBean(ThrowMatcher.class), context.getBean(Ping.class)::run));
    }

    @Test
    void frozenProxy() {
        Background.bareContexts()
                .withBean(AsyncAnnotationBeanPostProcessor.class, () -> {
                    AsyncAnnotationBeanPostProcessor processor = new AsyncAnnotationBeanPostProcessor();
                    processor.setFrozen(true);
                    return processor;
                })
                .run(context -> {
                    assertThat(((Advised) context.getBean(Worker.class)).isFrozen())
                            .isTrue();
                    assertFollowed(context.getBean(ThrowMatcher.class), context.getBean(Worker.class)::run);
                });
    }

    @Test
    void aspectJModeStartsAndFailsOnlyAssertionsThatWouldBeBlind() {
        Background.bareContexts().withUserConfiguration(Woven.class).run(context -> {
            ThrowMatcher matcher = context.getBean(ThrowMatcher.class);

            failureOf(() -> matcher.assertNothingThrown(() -> {})).hasText("""
                    Background work could not be followed
                      expected : no exception
                      reason   : @Async is woven by AspectJ, so there is no proxy to hook
                      fix      : use @EnableAsync(mode = PROXY) in tests; from(CALL, RESULT) leaves background work out
                    """);
            failureOf(() -> matcher.catchAndMatch(() -> {})).hasFact("reason", "AspectJ");
            matcher.catchAndMatch(throwing(new Boom("direct")), Boom.class);
            matcher.from(Origin.CALL, Origin.RESULT).assertNothingThrown(() -> {});
        });
    }

    @Test
    void applicationsOwnAdviceIsLeftAloneAndNamed() {
        AsyncAnnotationAdvisor own = new AsyncAnnotationAdvisor() {
            @Override
            protected Advice buildAdvice(
                    Supplier<? extends Executor> executor, Supplier<? extends AsyncUncaughtExceptionHandler> handler) {
                return new AnnotationAsyncExecutionInterceptor(null) {};
            }
        };
        Background.bareContexts()
                .withBean(AsyncAnnotationAdvisor.class, () -> own)
                .run(context -> failureOf(
                                () -> context.getBean(ThrowMatcher.class).assertNothingThrown(() -> {}))
                        .hasFact("reason", "the application's own"));
    }

    @Test
    void hookThatSpringNoLongerAllowsLetsTheContextStart() {
        AsyncAnnotationBeanPostProcessor withoutAdvisor = new AsyncAnnotationBeanPostProcessor() {
            @Override
            public void setBeanFactory(BeanFactory beans) {}
        };
        Background.bareContexts()
                .withBean(AsyncAnnotationBeanPostProcessor.class, () -> withoutAdvisor)
                .run(context -> failureOf(
                                () -> context.getBean(ThrowMatcher.class).assertNothingThrown(() -> {}))
                        .hasFact("reason", "@Async could not be hooked"));
    }

    @Test
    void postProcessorThatWasCreatedBeforeAnyOtherIsHooked() {
        Background.contexts()
                .withInitializer(context -> context.addBeanFactoryPostProcessor(
                        beans -> beans.getBean(AsyncAnnotationBeanPostProcessor.class)))
                .run(context ->
                        assertFollowed(context.getBean(ThrowMatcher.class), context.getBean(Worker.class)::run));
    }

    @Test
    void childContextKnowsItsParentsBlindSpots() {
        Background.bareContexts()
                .withUserConfiguration(Woven.class)
                .run(parent -> Background.bareContexts()
                        .withParent(parent)
                        .run(child -> failureOf(
                                        () -> child.getBean(ThrowMatcher.class).assertNothingThrown(() -> {}))
                                .hasFact("reason", "AspectJ")));
    }

    @Nested
    @SpringJUnitConfig({Background.Proxied.class, Worker.class})
    class WithASpy {
        @MockitoSpyBean
        Worker worker;

        @Autowired
        ThrowMatcher matcher;

        @Test
        void spyIsFollowedAndHasBeenCalledWhenTheAssertionReturns() {
            assertFollowed(matcher, worker::run);
            Mockito.verify(AopTestUtils.<Worker>getUltimateTargetObject(worker), Mockito.times(5))
                    .run(Mockito.any());
        }
    }
}
