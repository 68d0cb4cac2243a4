package io.github.throwmatcher.internal.run;

import static io.github.throwmatcher.internal.run.Mailing.LOST;
import static io.github.throwmatcher.testing.Failures.BRIEFLY;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.throwmatcher.FailOnLostExceptions;
import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.rule.Origin;
import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.Gate;
import io.github.throwmatcher.testing.Late;
import io.github.throwmatcher.testing.Worker;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TimerTask;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.scheduling.concurrent.ThreadPoolTaskExecutor;
import org.springframework.test.context.TestPropertySource;
import org.springframework.test.context.junit.jupiter.SpringJUnitConfig;

@SuppressWarnings("FutureReturnValueIgnored")
class AnyThreadTest {

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void withNoContextThreadsAreFollowed(boolean parallel) {
        Launch.of(Plain.class, parallel ? Launch.PARALLEL : Map.of()).blames(5, LOST);
    }

    @Test
    void contextFollowsThreadsUnlessTheyAreLeftOut() {
        Launch.of(Switched.class).blames(3, LOST);
        Launch.of(Unswitched.class).blames(1, LOST);
    }

    @Test
    void theAnnotationSaysSoWhereTheStarterIsOff() {
        Launch.of(TurnedOff.class).blames(1).reportOf("guilty").hasFact("reason", "turned off");
    }

    @Fixture
    @FailOnLostExceptions
    static class Plain {

        final ThrowMatcher matcher = ThrowMatcher.create();

        @Test
        void guiltyThread() {
            new Thread(Late.failing("lost")).start();
        }

        @Test
        void guiltyFuture() {
            CompletableFuture.runAsync(Late.failing("lost"));
        }

        @Test
        @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
        void guiltyOnAnotherThread() {
            guiltyThread();
        }

        @Test
        void guiltyBehindAnAssertionOnTheCallAlone() {
            matcher.from(Origin.CALL).assertNothingThrown(this::guiltyThread);
        }

        @Test
        void guiltyAfterAShortTimeout() {
            Gate returned = new Gate();
            matcher.onAnyThread().within(BRIEFLY).assertNothingThrown(() -> {
                new java.util.Timer(true)
                        .schedule(
                                new TimerTask() {
                                    @Override
                                    public void run() {
                                        returned.pass();
                                        throw new Boom("lost");
                                    }
                                },
                                100);
            });
            returned.open();
        }

        @Test
        void matched() {
            matcher.onAnyThread().catchAndMatch(this::guiltyThread, Boom.class);
            matcher.onAnyThread().catchAndMatch(this::guiltyFuture, Boom.class);
            matcher.catchAndMatch(
                    () -> CompletableFuture.runAsync(Late.onceJoined(Worker.failing("returned"))), Boom.class);
        }

        @Test
        void readAfterTheAssertion() {
            List<CompletableFuture<?>> futures = new ArrayList<>();
            matcher.onAnyThread()
                    .from(Origin.CALL)
                    .assertNothingThrown(
                            () -> futures.add(CompletableFuture.runAsync(Late.onceJoined(Worker.failing("read")))));
            assertThat(futures.get(0)).failsWithin(Duration.ofSeconds(30));
        }
    }

    @Fixture
    @FailOnLostExceptions
    static class Switched extends Mailing {

        @Autowired
        ThreadPoolTaskExecutor pool;

        @Test
        void guiltyThread() {
            worker.run(() -> new Thread(Late.failing("lost")).start());
        }

        @Test
        void guiltyFuture() {
            worker.supply(Late.failing("lost"));
        }

        @Test
        void guiltyOnce() {
            pool.execute(Late.failing("lost"));
        }

        @Test
        void matchedByAMatcherWithoutTheSwitch() {
            ThrowMatcher.create().catchAndMatch(this::guiltyOnce, Boom.class);
        }
    }

    @Fixture
    @FailOnLostExceptions
    @TestPropertySource(properties = "throwmatcher.unfollow=threads")
    static class Unswitched extends Mailing {

        @Test
        void threadIsNotFollowed() {
            new Thread(Late.failing("unseen")).start();
        }

        @Test
        void guiltyOfWhatAnAssertionLeftRunning() {
            matcher.onAnyThread().catchAndMatch(() -> {
                new Thread(Late.failing("lost")).start();
                throw new IOException();
            });
        }
    }

    @Fixture
    @FailOnLostExceptions
    @SpringJUnitConfig(Mailing.App.class)
    @TestPropertySource(properties = "throwmatcher.enabled=false")
    static class TurnedOff {
        @Test
        void guilty() {}
    }
}
