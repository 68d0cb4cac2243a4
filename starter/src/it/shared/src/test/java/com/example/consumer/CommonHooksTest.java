package com.example.consumer;

import static io.github.throwmatcher.rule.ThrowRule.like;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.example.consumer.Application.Refused;
import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.rule.Origin;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.context.ApplicationEventPublisher;

@SpringBootTest
class CommonHooksTest {

    @Autowired
    ThrowMatcher matcher;

    @Test
    @SuppressWarnings("FutureReturnValueIgnored") // The matcher reads it.
    void callsAndResults() {
        matcher.catchAndMatch(Application::refuse, like(new Refused("refused")));
        matcher.catchAndMatch(() -> CompletableFuture.runAsync(Application::refuse), Refused.class);
        assertThat(matcher.assertNothingThrown(() -> this)).isSameAs(this);
        assertThatThrownBy(() -> matcher.catchAndMatch(Application::refuse, "other"))
                .hasMessageStartingWith("A different");
    }

    @Test
    void asyncMethodsAndExecutors(
            @Autowired Application.Jobs jobs, @Autowired @Qualifier("applicationTaskExecutor") Executor executor) {
        for (Executor background : List.<Executor>of(jobs::run, executor)) {
            matcher.from(Origin.BACKGROUND).catchAndMatch(() -> background.execute(Application::refuse), Refused.class);
            matcher.assertNothingThrown(() -> background.execute(() -> {}));
        }
    }

    @Test
    void resultOfAListener(@Autowired ApplicationEventPublisher events) {
        matcher.catchAndMatch(() -> events.publishEvent(new Application.Placed(Application::refuse)), Refused.class);
        matcher.assertNothingThrown(() -> events.publishEvent(new Application.Placed(() -> {})));
    }
}
