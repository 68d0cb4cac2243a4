package io.github.throwmatcher.internal.source.clients;

import static io.github.throwmatcher.rule.ThrowRule.exception;
import static io.github.throwmatcher.testing.Failures.BRIEFLY;
import static io.github.throwmatcher.testing.Failures.failureOf;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.throwmatcher.Call;
import io.github.throwmatcher.internal.source.servlet.ServletApp;
import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.Polling;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.springframework.boot.test.context.SpringBootTest;

@SpringBootTest(
        classes = ServletApp.class,
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = "server.address=127.0.0.1")
@SuppressWarnings("FutureReturnValueIgnored")
class TomcatClientsTest extends RealPortContract {

    TomcatClientsTest() {
        super("/handled", "/runtime");
    }

    @Test
    void requestIsWorkUntilTheServerIsDoneWithIt() {
        CompletableFuture<Boom> late = matcher.catchAndMatchAsync(
                () -> template.getForObject("/flushed", String.class), exception(Boom.class));
        assertThat(late).isNotDone();
        ServletApp.AFTER_FLUSH.release();

        assertThat(late.join()).hasMessage("flushed");
    }

    @Test
    void requestThatNeverEndsIsATimeoutThatNamesIt() {
        failureOf(() -> matcher.within(BRIEFLY)
                        .assertNothingThrown(() -> template.getForObject("/flushed", String.class)))
                .isTimeout()
                .hasFact("waiting", "GET /flushed, still running");
        ServletApp.AFTER_FLUSH.release();
    }

    @Test
    void aSuspendedRequestIsNotSaidToRunOnAThread() {
        Call abandoning = () -> {
            CompletableFuture.runAsync(
                    () -> template.getForObject("/suspended", String.class), task -> new Thread(task).start());
            Polling.until(() -> ServletApp.suspended != null
                    && Thread.getAllStackTraces().values().stream()
                            .flatMap(Arrays::stream)
                            .noneMatch(frame -> frame.getClassName().endsWith(".ContainerFilter")));
        };

        failureOf(() -> matcher.within(BRIEFLY).assertNothingThrown(abandoning))
                .hasFact("waiting", "GET /suspended, which has begun, and now waits without a thread");
        ServletApp.suspended.setResult("done");
    }

    @Test
    void asynchronousResult() {
        failureOf(() -> matcher.assertNothingThrown(() -> template.getForObject("/callable", String.class)))
                .hasFact("from", "status 500");
        matcher.assertNothingThrown(() -> template.getForObject("/callable-handled", String.class));
    }
}
