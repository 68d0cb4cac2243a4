package io.github.throwmatcher.internal.source.async;

import io.github.throwmatcher.testing.Worker;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.springframework.aop.interceptor.AsyncUncaughtExceptionHandler;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.scheduling.annotation.AsyncConfigurer;
import org.springframework.scheduling.annotation.EnableAsync;
import org.springframework.scheduling.concurrent.ThreadPoolTaskExecutor;

/** An application that configures {@code @Async} itself, and keeps what its handler gets. */
@Configuration
@EnableAsync
@Import(Worker.class)
public class PoolOfFour implements AsyncConfigurer {

    final Set<Throwable> handled = ConcurrentHashMap.newKeySet();
    final AtomicInteger handlerCalls = new AtomicInteger();

    @Bean
    @Override
    public ThreadPoolTaskExecutor getAsyncExecutor() {
        return Background.pool(4, Integer.MAX_VALUE);
    }

    @Override
    public AsyncUncaughtExceptionHandler getAsyncUncaughtExceptionHandler() {
        return (exception, method, arguments) -> {
            handlerCalls.incrementAndGet();
            handled.add(exception);
        };
    }
}
