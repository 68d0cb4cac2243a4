package io.github.throwmatcher.benchmark;

import io.github.throwmatcher.background.Worker;
import java.util.function.Consumer;
import org.springframework.aop.interceptor.AsyncUncaughtExceptionHandler;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.jdbc.autoconfigure.DataSourceAutoConfiguration;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.scheduling.annotation.AsyncConfigurer;
import org.springframework.scheduling.annotation.EnableAsync;
import org.springframework.scheduling.concurrent.ThreadPoolTaskExecutor;
import org.springframework.test.context.TestContextManager;

/** The applications that are measured, with the starter on or off, and with no logging. */
final class Applications {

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
}
