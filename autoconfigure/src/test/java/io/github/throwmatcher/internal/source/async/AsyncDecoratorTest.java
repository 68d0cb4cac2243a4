package io.github.throwmatcher.internal.source.async;

import static io.github.throwmatcher.internal.source.async.Background.assertFollowed;

import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.testing.Worker;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.core.task.SimpleAsyncTaskExecutor;
import org.springframework.core.task.TaskDecorator;
import org.springframework.scheduling.annotation.AsyncConfigurer;
import org.springframework.scheduling.concurrent.ConcurrentTaskExecutor;
import org.springframework.scheduling.concurrent.ThreadPoolTaskExecutor;

/** A task decorator runs around an {@code @Async} method, outside Spring's handler of its exceptions. */
class AsyncDecoratorTest {

    static Stream<Named<Function<TaskDecorator, Executor>>> executors() {
        return Stream.of(
                Named.of("pool", decorator -> {
                    ThreadPoolTaskExecutor pool = new ThreadPoolTaskExecutor();
                    pool.setTaskDecorator(decorator);
                    pool.setDaemon(true);
                    pool.initialize();
                    return pool;
                }),
                Named.of("simple", decorator -> {
                    SimpleAsyncTaskExecutor executor = new SimpleAsyncTaskExecutor();
                    executor.setTaskDecorator(decorator);
                    return executor;
                }),
                Named.of("adapter", decorator -> {
                    ConcurrentTaskExecutor executor = new ConcurrentTaskExecutor(task -> new Thread(task).start());
                    executor.setTaskDecorator(decorator);
                    return executor;
                }));
    }

    @ParameterizedTest
    @MethodSource("executors")
    void whatTheDecoratorThrowsIsTheCallsWhetherOrNotTheExecutorIsABean(Function<TaskDecorator, Executor> executors) {
        AtomicReference<Runnable> before = new AtomicReference<>();
        AtomicReference<Runnable> after = new AtomicReference<>();
        TaskDecorator decorator = task -> () -> {
            before.get().run();
            task.run();
            after.get().run();
        };
        AsyncConfigurer configurer = new AsyncConfigurer() {
            @Override
            public Executor getAsyncExecutor() {
                return executors.apply(decorator);
            }
        };
        for (ApplicationContextRunner contexts : List.of(
                Background.contexts().withBean("taskExecutor", Executor.class, () -> executors.apply(decorator)),
                Background.contexts().withBean(AsyncConfigurer.class, () -> configurer))) {
            contexts.run(context -> {
                for (AtomicReference<Runnable> failing : List.of(before, after)) {
                    before.set(() -> {});
                    after.set(() -> {});
                    assertFollowed(context.getBean(ThrowMatcher.class), task -> {
                        failing.set(task);
                        context.getBean(Worker.class).run(() -> {});
                    });
                }
            });
        }
    }
}
