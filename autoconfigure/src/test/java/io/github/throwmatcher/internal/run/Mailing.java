package io.github.throwmatcher.internal.run;

import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.testing.Late;
import io.github.throwmatcher.testing.Worker;
import org.springframework.aop.interceptor.AsyncUncaughtExceptionHandler;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.scheduling.annotation.AsyncConfigurer;
import org.springframework.scheduling.annotation.EnableAsync;
import org.springframework.scheduling.concurrent.ThreadPoolTaskExecutor;
import org.springframework.test.context.junit.jupiter.SpringJUnitConfig;

/** A fixture with a context, and an {@code @Async} method in that. */
@SpringJUnitConfig(Mailing.App.class)
abstract class Mailing {

    static final String LOST = "An exception was lost";

    @Autowired
    Worker worker;

    @Autowired
    ThrowMatcher matcher;

    void lose() {
        worker.run(Late.failing("lost"));
    }

    void loseNothing() {
        worker.run(Late.run(() -> {}));
    }

    @Configuration(proxyBeanMethods = false)
    @EnableAsync
    @Import(Worker.class)
    static class App implements AsyncConfigurer {

        @Bean
        ThreadPoolTaskExecutor taskExecutor() {
            ThreadPoolTaskExecutor pool = new ThreadPoolTaskExecutor();
            pool.setCorePoolSize(
                    64); // A late task holds its thread until its test waits, and must not hold up another test's.
            return pool;
        }

        @Override
        public AsyncUncaughtExceptionHandler getAsyncUncaughtExceptionHandler() {
            return (exception, method, arguments) -> {};
        }
    }
}
