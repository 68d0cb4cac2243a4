package io.github.throwmatcher.starter;

import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.spi.Work;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** The manual's one-line example of {@link Work}. */
@SuppressWarnings("FutureReturnValueIgnored")
class OwnBusTest {

    @AutoClose("shutdown")
    private final ExecutorService bus = Executors.newSingleThreadExecutor();

    @Test
    void aTasksExceptionIsTheCalls() {
        ThrowMatcher.create()
                .catchAndMatch(
                        () -> publish(() -> System.out.println(Integer.parseInt("x"))), NumberFormatException.class);
    }

    private void publish(Runnable task) {
        bus.submit(Work.start("bus task").wrap(task));
    }
}
