package io.github.throwmatcher.benchmark;

import io.github.throwmatcher.testing.Worker;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.springframework.aop.interceptor.AsyncUncaughtExceptionHandler;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.jdbc.autoconfigure.DataSourceAutoConfiguration;
import org.springframework.context.ApplicationContextInitializer;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.core.task.SimpleAsyncTaskExecutor;
import org.springframework.scheduling.annotation.AsyncConfigurer;
import org.springframework.scheduling.annotation.EnableAsync;
import org.springframework.scheduling.concurrent.ThreadPoolTaskExecutor;
import org.springframework.test.context.TestContextManager;

/** The applications that are measured, with the starter on or off, and with no logging. */
final class Applications {

    /** Boot's default. With one thread on each side, the core that it stays on can outweigh a small difference. */
    static final int POOL_THREADS = 8;

    @EnableAsync
    @Import(Worker.class)
    static class Asynchronous implements AsyncConfigurer {
        volatile Consumer<Throwable> handler = exception -> {};

        @Bean
        ThreadPoolTaskExecutor taskExecutor() {
            return new ThreadPoolTaskExecutor();
        }

        @Override
        public AsyncUncaughtExceptionHandler getAsyncUncaughtExceptionHandler() {
            return (exception, method, arguments) -> handler.accept(exception);
        }
    }

    @EnableAutoConfiguration(exclude = DataSourceAutoConfiguration.class)
    static class Booted {}

    private Applications() {}

    static SpringApplicationBuilder of(Class<?> application, boolean starter) {
        return new SpringApplicationBuilder(application, Booted.class)
                .web(WebApplicationType.NONE)
                .properties("throwmatcher.enabled=" + starter, "logging.level.root=off", "spring.main.banner-mode=off");
    }

    /** The contexts that tests get, with Boot's own clients in them. */
    static ConfigurableApplicationContext ofTest(Class<?> test) {
        System.setProperty("logging.level.root", "off");
        return (ConfigurableApplicationContext)
                new TestContextManager(test).getTestContext().getApplicationContext();
    }

    /** As a suite has them cached: each with five executors. */
    static List<ConfigurableApplicationContext> cached(int contexts) {
        ApplicationContextInitializer<GenericApplicationContext> executors = context -> IntStream.range(0, 4)
                .forEach(number -> context.registerBean("executor" + number, Executor.class, () -> executor(number)));
        return IntStream.range(0, contexts)
                .mapToObj(number ->
                        of(Asynchronous.class, true).initializers(executors).run())
                .toList();
    }

    private static Executor executor(int number) {
        if (number % 2 == 0) {
            return new SimpleAsyncTaskExecutor();
        }
        ThreadPoolTaskExecutor pool = new ThreadPoolTaskExecutor();
        pool.setTaskDecorator(task -> task);
        return pool;
    }
}
