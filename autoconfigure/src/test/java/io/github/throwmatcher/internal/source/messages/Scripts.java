package io.github.throwmatcher.internal.source.messages;

import static io.github.throwmatcher.testing.Failures.failureOf;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.Crowd;
import io.github.throwmatcher.testing.Fixtures;
import io.github.throwmatcher.testing.Late;
import io.github.throwmatcher.testing.Worker;
import java.io.IOException;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.junit.platform.testkit.engine.Events;
import org.springframework.test.util.ReflectionTestUtils;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** A message's body names the code that its listener runs. */
public final class Scripts {

    private static final Map<String, Runnable> BY_BODY = new ConcurrentHashMap<>();

    private Scripts() {}

    public static String of(Runnable script) {
        String body = UUID.randomUUID().toString();
        BY_BODY.put(body, script);
        return body;
    }

    public static void run(String body) {
        BY_BODY.getOrDefault(body, () -> {}).run();
    }

    public static String failing() {
        return of(Late.failing("refused"));
    }

    /** Returns as usual, and makes the commit of the listener's transaction throw. */
    public static String refusingTheCommit() {
        return of(() -> TransactionSynchronizationManager.registerSynchronization(new TransactionSynchronization() {
            @Override
            public void beforeCommit(boolean readOnly) {
                throw new Boom("no commit");
            }
        }));
    }

    /** Fails in its first attempts, and counts them all. */
    public static String failing(int times, AtomicInteger attempts) {
        return of(() -> {
            if (attempts.incrementAndGet() <= times) {
                throw new Boom("attempt " + attempts);
            }
        });
    }

    public static void assertFollowed(ThrowMatcher matcher, Consumer<String> send) {
        matcher.catchAndMatch(() -> send.accept(failing()), Boom.class, "refused");
        failureOf(() -> matcher.catchAndMatch(() -> send.accept(failing()), IOException.class))
                .isDifferent();
        failureOf(() -> matcher.assertNothingThrown(() -> send.accept(failing())))
                .isUnwanted();

        AtomicBoolean ended = new AtomicBoolean();
        matcher.assertNothingThrown(() -> send.accept(of(Late.run(() -> ended.set(true)))));
        assertThat(ended).isTrue();
    }

    public static void assertNotWaitedFor(ThrowMatcher matcher, Consumer<String> send) {
        matcher.assertNothingThrown(() -> send.accept(failing()));
        failureOf(() -> matcher.catchAndMatch(() -> send.accept(failing()))).isNothingThrown();
    }

    /** Beside messages that no call has sent, and that fail. */
    public static void assertParallelVerdicts(ThrowMatcher matcher, Consumer<String> send) throws Exception {
        assertParallelVerdicts(300, matcher, send);
    }

    public static void assertParallelVerdicts(int assertions, ThrowMatcher matcher, Consumer<String> send)
            throws Exception {
        Crowd.run(assertions, number -> {
            if (number % 10 == 0) {
                send.accept(of(Worker.failing("a stranger's")));
            }
            if (number % 2 == 0) {
                assertThat(matcher.catchAndMatch(() -> send.accept(of(Worker.failing("of " + number)))))
                        .hasMessage("of " + number);
            } else {
                AtomicBoolean ended = new AtomicBoolean();
                matcher.assertNothingThrown(() -> send.accept(of(() -> ended.set(true))));
                assertThat(ended).isTrue();
            }
        });
        assertThat((Map<?, ?>) ReflectionTestUtils.getField(Ledger.class, "INBOXES"))
                .isEmpty();
    }

    /** With the check for lost exceptions: the test that sent the failing message fails, and only that. */
    public static void assertOnlyTheLoserFails(Class<?> fixture) {
        Events events = Fixtures.launch(fixture, Map.of());
        assertThat(events.succeeded().count()).isOne();
        assertThat(events.failed().list())
                .singleElement()
                .asString()
                .contains("method:loses(", "An exception was lost", "refused");
    }
}
