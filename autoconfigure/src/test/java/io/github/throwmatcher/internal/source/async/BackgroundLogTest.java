package io.github.throwmatcher.internal.source.async;

import static io.github.throwmatcher.testing.Worker.failing;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.throwmatcher.Call;
import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.testing.LogLines;
import io.github.throwmatcher.testing.Worker;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.aop.interceptor.AsyncUncaughtExceptionHandler;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.core.task.SyncTaskExecutor;
import org.springframework.scheduling.annotation.AsyncConfigurer;

class BackgroundLogTest {

    @Test
    void springLogsTheSameLinesWithAndWithoutTheStarter() {
        AsyncConfigurer brokenHandler = new AsyncConfigurer() {
            @Override
            public AsyncUncaughtExceptionHandler getAsyncUncaughtExceptionHandler() {
                return (exception, method, arguments) -> failing("handler").run();
            }
        };
        ApplicationContextRunner inline = Background.contexts().withBean(SyncTaskExecutor.class);
        for (ApplicationContextRunner contexts :
                List.of(inline, inline.withBean(AsyncConfigurer.class, () -> brokenHandler))) {
            assertThat(logOf(contexts))
                    .hasSize(1)
                    .isEqualTo(logOf(contexts.withPropertyValues("throwmatcher.enabled=false")));
        }
    }

    private static List<String> logOf(ApplicationContextRunner contexts) {
        List<String> lines = new ArrayList<>();
        contexts.run(context -> {
            try (LogLines log = new LogLines()) {
                Call call = () -> context.getBean(Worker.class).run(failing("logged"));
                ThrowMatcher matcher =
                        context.getBeanProvider(ThrowMatcher.class).getIfAvailable();
                if (matcher == null) {
                    call.run();
                } else {
                    matcher.catchAndMatch(call, "logged");
                }
                lines.addAll(log.lines());
            }
        });
        return lines;
    }
}
