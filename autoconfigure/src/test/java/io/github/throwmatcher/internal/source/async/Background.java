package io.github.throwmatcher.internal.source.async;

import static io.github.throwmatcher.testing.Failures.failureOf;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.autoconfigure.ThrowMatcherAutoConfiguration;
import io.github.throwmatcher.rule.Origin;
import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.Worker;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.scheduling.annotation.EnableAsync;
import org.springframework.scheduling.concurrent.ThreadPoolTaskExecutor;

/** What every way of starting background work has to get right. */
final class Background {

    private Background() {}

    /** A context with the starter, {@code @EnableAsync} and a {@link Worker}, to which a test adds its executor. */
    static ApplicationContextRunner contexts() {
        return bareContexts().withUserConfiguration(Proxied.class);
    }

    static ApplicationContextRunner bareContexts() {
        return new ApplicationContextRunner()
                .withConfiguration(AutoConfigurations.of(ThrowMatcherAutoConfiguration.class))
                .withBean(Worker.class);
    }

    static void assertFollowed(ThrowMatcher matcher, Consumer<Runnable> start) {
        matcher.from(Origin.BACKGROUND).catchAndMatch(() -> start.accept(Worker.failing("lost")), Boom.class, "lost");
        failureOf(() -> matcher.catchAndMatch(() -> start.accept(Worker.failing("lost")), IOException.class))
                .isDifferent();
        failureOf(() -> matcher.assertNothingThrown(() -> start.accept(Worker.failing("lost"))))
                .isUnwanted();
        failureOf(() -> matcher.catchAndMatch(() -> start.accept(() -> {}))).isNothingThrown();

        AtomicBoolean ran = new AtomicBoolean();
        matcher.assertNothingThrown(() -> start.accept(() -> ran.set(true)));
        assertThat(ran).isTrue();
    }

    static ThreadPoolTaskExecutor pool(int threads, int queue) {
        ThreadPoolTaskExecutor pool = new ThreadPoolTaskExecutor();
        pool.setCorePoolSize(threads);
        pool.setMaxPoolSize(threads);
        pool.setQueueCapacity(queue);
        pool.setThreadNamePrefix("pool-");
        return pool;
    }

    @EnableAsync
    static class Proxied {}
}
