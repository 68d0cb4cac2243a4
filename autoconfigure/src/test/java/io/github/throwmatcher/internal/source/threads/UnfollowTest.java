package io.github.throwmatcher.internal.source.threads;

import static io.github.throwmatcher.testing.Failures.BRIEFLY;
import static io.github.throwmatcher.testing.Failures.failureOf;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.throwmatcher.Call;
import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.autoconfigure.ThrowMatcherAutoConfiguration;
import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.Gate;
import io.github.throwmatcher.testing.Late;
import io.github.throwmatcher.testing.Worker;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.ApplicationContext;
import org.springframework.core.task.SimpleAsyncTaskExecutor;

@SuppressWarnings({"FutureReturnValueIgnored", "CheckReturnValue"})
class UnfollowTest {

    @AutoClose
    private final Gate gate = new Gate();

    private final ApplicationContextRunner contexts = new ApplicationContextRunner()
            .withConfiguration(AutoConfigurations.of(ThrowMatcherAutoConfiguration.class))
            .withUserConfiguration(ExecutorBeansTest.Asynchronous.class)
            .withBean(Worker.class)
            .withBean(SimpleAsyncTaskExecutor.class);

    static final class Dispatcher {
        private Dispatcher() {}

        static void start(Executor executor, Runnable loop) {
            Optional.ofNullable(loop).ifPresent(task -> executor.execute(task));
        }

        static void startThread(Runnable loop) {
            new Thread(loop).start();
        }
    }

    @Test
    void timeoutHasTheLineThatLeavesEndlessWorkOutAndNothingElse() {
        for (Consumer<ApplicationContext> endless : List.<Consumer<ApplicationContext>>of(
                context -> Dispatcher.startThread(gate::pass),
                context -> Dispatcher.start(context.getBean(Executor.class), gate::pass),
                context -> context.getBean(Worker.class).run(gate::pass))) {
            AtomicReference<String> line = new AtomicReference<>();
            contexts.withPropertyValues("throwmatcher.unfollow=kafka")
                    .run(context -> line.set(failureOf(() -> matcherOf(context)
                                    .within(BRIEFLY)
                                    .assertNothingThrown(() -> endless.accept(context)))
                            .isTimeout()
                            .facts("fix")
                            .get(0)
                            .replaceAll("(?s).* with ", "")));

            assertThat(line.get()).startsWith("throwmatcher.unfollow=kafka,io.github.throwmatcher.");
            contexts.withPropertyValues(line.get()).run(context -> {
                failureOf(() -> matcherOf(context).catchAndMatch(() -> endless.accept(context)))
                        .isNothingThrown()
                        .hasFact("unseen", line.get().replaceAll(".*,", ""));
                failureOf(() -> matcherOf(context).assertNothingThrown(() -> {
                            endless.accept(context);
                            new Thread(Late.failing("other work")).start();
                        }))
                        .isUnwanted();
            });
        }
    }

    @Test
    void threadsThatAreLeftOutAreNamedAndAsyncMethodsStillCount() {
        contexts.withPropertyValues("throwmatcher.unfollow= Threads ").run(context -> {
            failureOf(() -> matcherOf(context)
                            .catchAndMatch(() -> context.getBean(Executor.class).execute(gate::pass)))
                    .isNothingThrown()
                    .hasFact("unseen", "threads, futures and subscriptions");
            matcherOf(context).catchAndMatch(() -> context.getBean(Worker.class).run(Late.failing("x")), Boom.class);
        });
    }

    @Test
    void followAndOnAnyThreadWinOverTheWord() {
        Call crashing = () -> new Thread(Late.failing("x")).start();
        ApplicationContextRunner leavingOut = contexts.withPropertyValues("throwmatcher.unfollow=threads");

        leavingOut.run(context -> matcherOf(context).onAnyThread().catchAndMatch(crashing, Boom.class));
        leavingOut
                .withPropertyValues("throwmatcher.follow=threads")
                .run(context -> matcherOf(context).catchAndMatch(crashing, Boom.class));
    }

    @ParameterizedTest
    @CsvSource({
        "thread, threads",
        "rabit, rabbit",
        "io.github.throwmatcher.testing.Gat, io.github.throwmatcher.testing.Gate"
    })
    void entryThatIsNeitherWordNorClassNamesTheNearest(String entry, String meant) {
        contexts.withPropertyValues("throwmatcher.unfollow=" + entry)
                .run(context -> assertThat(context).getFailure().hasMessageContaining("did you mean '" + meant + "'?"));
    }

    private static ThrowMatcher matcherOf(ApplicationContext context) {
        return context.getBean(ThrowMatcher.class);
    }
}
