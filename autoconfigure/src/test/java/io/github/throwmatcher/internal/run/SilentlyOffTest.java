package io.github.throwmatcher.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import io.github.throwmatcher.AllowLostExceptions;
import io.github.throwmatcher.FailOnLostExceptions;
import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.internal.context.RunSettings;
import io.github.throwmatcher.spi.Work;
import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.Fixtures;
import io.github.throwmatcher.testing.NotWatched;
import io.github.throwmatcher.testing.OwnRun;
import io.github.throwmatcher.testing.Worker;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.test.annotation.DirtiesContext;
import org.springframework.test.context.TestPropertySource;
import org.springframework.test.context.junit.jupiter.SpringExtension;
import reactor.core.publisher.Mono;

/** Set-ups in which the check could be off with no sign, and the fixes that its reports print. */
@SuppressWarnings("FutureReturnValueIgnored")
@ExtendWith({NotWatched.class, OwnRun.class})
class SilentlyOffTest {

    @ParameterizedTest
    @ValueSource(classes = {WithoutContext.class, WithEmptyContext.class})
    void theAnnotationFollowsThreadsAndBothFixesWork(Class<?> fixture) {
        Launch.of(fixture)
                .blames(1, Mailing.LOST)
                .reportOf("guilty")
                .hasFact("fix", "catchAndMatch(() -> ..., Boom.class)");
    }

    @Test
    void configurationParametersReachATestWithNoContextAndACreatedMatcher() {
        Map<String, String> settings = Map.of("throwmatcher.timeout", "30ms");

        Launch.of(Slow.class, settings)
                .blames(2, "Timed out after 0.03s")
                .reportOf("guiltyOfWork")
                .hasFact("timeout", "throwmatcher.timeout=30ms");
        assertThat(Fixtures.launch(Slow.class, settings).failed().stream())
                .hasSize(2)
                .allMatch(failed -> failed.toString().contains("Timed out after 0.03s"));
        assertThat(RunSettings.get().timeout()).hasSeconds(10);
    }

    @Test
    void andTheyReachAContext() {
        Launch.of(ByParameter.class, Map.of("throwmatcher.lost-exceptions", "fail"))
                .blames(1, Mailing.LOST);
    }

    @Test
    void underThePropertyATestWithNoContextIsReportedAndNeverFailed() {
        Launch.of(Plain.class, Map.of("throwmatcher.lost-exceptions", "fail", "throwmatcher.follow", "threads"))
                .blames(0);

        assertThat(RunSummary.end())
                .contains("1 x " + Boom.class.getName(), "SilentlyOffTest.Plain.loses")
                .doesNotContain("allowed");
    }

    @Test
    void aTypoThatOnlySuchTestsMeetIsInTheSummary() {
        Launch.of(Plain.class, Map.of("throwmatcher.lost-exception", "fail")).blames(0);

        assertThat(RunSummary.end()).contains("did you mean 'throwmatcher.lost-exceptions'?");
    }

    @Test
    void aCreatedMatcherFollowsWhatItsTestsContextFollows() {
        Launch.of(Following.class).blames(1, "An exception was thrown");
    }

    @Test
    void factoriesThatRunInParallelKeepTheirVerdicts() {
        for (int run = 0; run < 5; run++) {
            Launch.of(Factories.class, Launch.PARALLEL).blames(3, Mailing.LOST);
        }
    }

    private static void crashAThread(String message) {
        Thread thread = new Thread(Worker.failing(message));
        thread.start();
        assertThatCode(thread::join).doesNotThrowAnyException();
    }

    @Fixture
    @FailOnLostExceptions
    static class WithoutContext {

        @Test
        void guilty() {
            new Thread(() -> {
                        throw new Boom("of a class with no name") {};
                    })
                    .start();
        }

        @Test
        void expectsIt() {
            ThrowMatcher.create().catchAndMatch(this::guilty, Boom.class);
        }

        @Test
        @AllowLostExceptions(Boom.class)
        void allowsIt() {
            guilty();
        }
    }

    @Fixture
    @ExtendWith(SpringExtension.class)
    static class WithEmptyContext extends WithoutContext {}

    @Fixture
    @FailOnLostExceptions
    static class Slow {

        @Test
        void guiltyOfWork() {
            Work.start("endless");
        }

        @Test
        void guiltyOfAResult() {
            ThrowMatcher.create().assertNothingThrown(Mono::never);
        }
    }

    @Fixture
    @DirtiesContext
    @TestPropertySource(properties = "spring.application.name=by-parameter")
    static class ByParameter extends Mailing {

        @Test
        void guilty() {
            lose();
        }
    }

    @Fixture
    static class Plain {

        @Test
        void loses() {
            crashAThread("lost");
        }

        @Test
        @AllowLostExceptions
        void allows() {
            crashAThread("allowed");
        }
    }

    @Fixture
    static class Following extends Mailing {

        @Test
        void guilty() {
            ThrowMatcher.create().assertNothingThrown(() -> crashAThread("seen"));
        }
    }

    @Fixture
    @FailOnLostExceptions
    static class Factories extends Mailing {

        @TestFactory
        Stream<DynamicTest> guiltyFirst() {
            return IntStream.range(0, 8)
                    .mapToObj(i -> DynamicTest.dynamicTest("mail " + i, i == 1 ? this::lose : this::loseNothing));
        }

        @TestFactory
        Stream<DynamicTest> guiltySecond() {
            return guiltyFirst();
        }

        @TestFactory
        Stream<DynamicTest> guiltyThird() {
            return guiltyFirst();
        }

        @RepeatedTest(20)
        void quiet() {
            loseNothing();
        }
    }
}
