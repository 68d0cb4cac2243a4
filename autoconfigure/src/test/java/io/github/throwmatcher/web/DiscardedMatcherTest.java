package io.github.throwmatcher.web;

import static io.github.throwmatcher.testing.Failures.failureOf;
import static io.github.throwmatcher.web.ThrownMatchers.nothingThrown;
import static io.github.throwmatcher.web.ThrownMatchers.thrown;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.throwmatcher.Call;
import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.Failure;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.springframework.test.web.servlet.ResultMatcher;

@SuppressWarnings("CheckReturnValue")
class DiscardedMatcherTest {

    @Test
    void aMatcherThatIsThrownAwayFailsTheTestAtThatLine() {
        Failure failure = failureOf(() -> {
            thrown(Boom.class);
        });

        failure.hasText("""
                A matcher was created and never applied
                  expected : Boom
                  fix      : give it to andExpect(..) or expectAll(..); in Kotlin's MockMvc DSL, write match(thrown(..))
                """);
        assertThat(failure.error().getStackTrace()[0].getClassName())
                .isEqualTo(getClass().getName());
    }

    @Test
    void alsoAfterASettingOrFromAHelper() {
        List<Call> discarding = List.of(
                () -> nothingThrown(),
                () -> thrown("text").within(Duration.ofSeconds(1)).as("described"),
                () -> fromHelper());

        discarding.forEach(call -> failureOf(call).hasHeadline("A matcher was created and never applied"));
    }

    @Test
    void oneThatIsKeptIsLeftAloneEvenIfItIsNeverUsed() {
        ThrownMatcher inVariable = thrown(Boom.class);
        Supplier<ResultMatcher> later = DiscardedMatcherTest::fromHelper;

        assertThat(List.of(inVariable, later.get(), thrown().as("described"))).doesNotHaveDuplicates();
    }

    private static ResultMatcher fromHelper() {
        return thrown(Boom.class);
    }

    @Test
    void aMatcherThatIsKeptSaysWhatItExpects() {
        assertThat(List.of(thrown(Boom.class, "late"), nothingThrown()))
                .hasToString("[Boom, message matching \"late\", no exception]");
    }
}
