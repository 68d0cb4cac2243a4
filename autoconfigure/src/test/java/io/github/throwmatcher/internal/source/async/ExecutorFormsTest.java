package io.github.throwmatcher.internal.source.async;

import static io.github.throwmatcher.internal.source.async.Background.assertFollowed;

import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.testing.Polling;
import java.lang.ref.WeakReference;
import java.util.concurrent.Executor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mockito.Mockito;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Scope;
import org.springframework.context.event.EventListener;
import org.springframework.context.event.SimpleApplicationEventMulticaster;
import org.springframework.core.task.SimpleAsyncTaskExecutor;
import org.springframework.scheduling.concurrent.ThreadPoolTaskExecutor;
import org.springframework.scheduling.support.TaskUtils;
import org.springframework.test.context.bean.override.convention.TestBean;
import org.springframework.test.context.bean.override.mockito.MockitoBean;
import org.springframework.test.context.bean.override.mockito.MockitoSpyBean;
import org.springframework.test.context.junit.jupiter.SpringJUnitConfig;

/** The forms that an executor or a multicaster takes in real tests. */
@SpringJUnitConfig
class ExecutorFormsTest {

    @Autowired
    ThrowMatcher matcher;

    @Autowired
    ConfigurableApplicationContext context;

    @MockitoSpyBean
    ThreadPoolTaskExecutor spiedPool;

    @MockitoSpyBean
    SimpleAsyncTaskExecutor spiedSimple;

    @MockitoBean
    ThreadPoolTaskExecutor mocked;

    @TestBean
    ThreadPoolTaskExecutor replaced;

    @TestBean(name = "applicationEventMulticaster")
    SimpleApplicationEventMulticaster applicationEventMulticaster;

    @Configuration
    static class Beans {
        @Bean
        ThreadPoolTaskExecutor spiedPool() {
            return new ThreadPoolTaskExecutor();
        }

        @Bean
        SimpleAsyncTaskExecutor spiedSimple() {
            return new SimpleAsyncTaskExecutor();
        }

        @Bean
        ThreadPoolTaskExecutor mocked() {
            return new ThreadPoolTaskExecutor();
        }

        @Bean
        ThreadPoolTaskExecutor replaced() {
            return new ThreadPoolTaskExecutor();
        }

        @Bean
        SimpleApplicationEventMulticaster applicationEventMulticaster() {
            return new SimpleApplicationEventMulticaster();
        }

        @Bean
        @Scope("prototype")
        SimpleAsyncTaskExecutor simplePerJob() {
            return new SimpleAsyncTaskExecutor();
        }

        @Bean
        @Scope("prototype")
        ThreadPoolTaskExecutor poolPerJob() {
            return new ThreadPoolTaskExecutor();
        }

        @EventListener
        void on(BackgroundApp.Announced event) {
            event.task().run();
        }
    }

    static ThreadPoolTaskExecutor replaced() {
        ThreadPoolTaskExecutor pool = new ThreadPoolTaskExecutor();
        pool.initialize();
        return pool;
    }

    static SimpleApplicationEventMulticaster applicationEventMulticaster() {
        SimpleApplicationEventMulticaster multicaster = new SimpleApplicationEventMulticaster();
        multicaster.setBeanFactory(new DefaultListableBeanFactory());
        multicaster.setErrorHandler(TaskUtils.LOG_AND_SUPPRESS_ERROR_HANDLER);
        return multicaster;
    }

    @Test
    void spied() {
        assertFollowed(matcher, spiedPool::execute);
        assertFollowed(matcher, spiedSimple::execute);
    }

    @Test
    void assertionIsNoInteractionWithASpyOrAMock() {
        Mockito.<Object>clearInvocations(spiedPool, spiedSimple, mocked); // Spring has asked each whether to start it.
        matcher.assertNothingThrown(() -> {});

        Mockito.verifyNoInteractions(spiedPool, spiedSimple, mocked);
    }

    @Test
    void replacedByTheTest() {
        assertFollowed(matcher, replaced::execute);
        assertFollowed(matcher, task -> context.publishEvent(new BackgroundApp.Announced(task)));
    }

    @Test
    void registeredAsAFinishedObject() {
        SimpleAsyncTaskExecutor late = new SimpleAsyncTaskExecutor();
        context.getBeanFactory().registerSingleton("late", late);

        assertFollowed(matcher, late::execute);
        assertFollowed(ThrowMatcher.create(), late::execute);
    }

    @Test
    void initializedAgainOrGivenAnotherDecorator() {
        assertFollowed(matcher, replaced::execute);
        replaced.shutdown();
        replaced.initialize();
        replaced.setTaskDecorator(task -> task);
        spiedSimple.setTaskDecorator(task -> task);

        assertFollowed(matcher, replaced::execute);
        assertFollowed(matcher, spiedSimple::execute);
    }

    @Test
    void ofAnotherContext() {
        SimpleAsyncTaskExecutor foreign = new SimpleAsyncTaskExecutor();
        foreign.setTaskDecorator(task -> task);
        Background.contexts()
                .withBean(SimpleAsyncTaskExecutor.class, () -> foreign)
                .run(other -> {
                    assertFollowed(matcher, foreign::execute);
                    assertFollowed(other.getBean(ThrowMatcher.class), foreign::execute);
                    assertFollowed(matcher, foreign::execute);
                });
    }

    @ParameterizedTest
    @ValueSource(strings = {"simplePerJob", "poolPerJob"})
    void prototypeIsFollowedAndCanBeCollected(String name) {
        assertFollowed(matcher, task -> context.getBean(name, Executor.class).execute(task));
        WeakReference<Object> executor = new WeakReference<>(context.getBean(name));
        matcher.assertNothingThrown(() -> {});

        Polling.untilCollected(executor);
    }
}
