package io.github.throwmatcher;

import static io.github.throwmatcher.rule.ThrowRule.anyException;
import static io.github.throwmatcher.rule.ThrowRule.anyOf;
import static io.github.throwmatcher.rule.ThrowRule.exactly;
import static io.github.throwmatcher.rule.ThrowRule.like;
import static io.github.throwmatcher.testing.Failures.throwing;
import static io.github.throwmatcher.web.ThrownMatchers.thrown;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.github.throwmatcher.rule.Origin;
import io.github.throwmatcher.rule.ThrowRule;
import io.github.throwmatcher.testing.Boom;
import java.time.Duration;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

@SuppressWarnings("FutureReturnValueIgnored") // The matcher reads the futures that its calls return.
class MisuseTest {

    private static final ThrowMatcher MATCHER = ThrowMatcher.create();
    private static final Call NEVER_RUN = throwing(new AssertionError("the call ran"));
    private static final ThrowRule<Throwable> RULE = anyException();

    static Stream<Arguments> misuses() {
        return Stream.of(
                misuse("call", () -> MATCHER.catchAndMatch((Call) null)),
                misuse("call", () -> MATCHER.assertNothingThrown((Call) null)),
                misuse("call", () -> MATCHER.catchAndMatchAsync((Call) null, RULE)),
                misuse("type", () -> MATCHER.catchAndMatch(NEVER_RUN, (Class<Boom>) null)),
                misuse("text", () -> MATCHER.catchAndMatch(NEVER_RUN, (String) null)),
                misuse("text", () -> MATCHER.catchAndMatch(NEVER_RUN, "")),
                misuse("pattern", () -> MATCHER.catchAndMatch(NEVER_RUN, (Pattern) null)),
                misuse("pattern", () -> MATCHER.catchAndMatch(NEVER_RUN, Pattern.compile(""))),
                misuse("predicate", () -> MATCHER.catchAndMatch(NEVER_RUN, (Predicate<Throwable>) null)),
                misuse("rule", () -> MATCHER.catchAndMatch(NEVER_RUN, (ThrowRule<Boom>) null)),
                misuse("rule", () -> MATCHER.assertNothingThrown(NEVER_RUN, null)),
                misuse("callback", () -> MATCHER.catchAndMatchAsync(NEVER_RUN, RULE, null)),
                misuse("timeout", () -> MATCHER.within(null)),
                misuse("timeout", () -> MATCHER.within(Duration.ZERO)),
                misuse("timeout", () -> MATCHER.within(Duration.ofSeconds(-1))),
                misuse("description", () -> MATCHER.as(null)),
                misuse("origin", () -> MATCHER.from(null)),
                misuse("more", () -> MATCHER.from(Origin.CALL, (Origin[]) null)),
                misuse("more", () -> MATCHER.from(Origin.CALL, Origin.RESULT, null)),
                misuse("type", () -> exactly(null)),
                misuse("example", () -> like(null)),
                misuse("rules", () -> anyOf()),
                misuse("rules", () -> anyOf(RULE, null)),
                misuse("requirements", () -> RULE.satisfying(null)),
                misuse("message", () -> RULE.withMessage(null)),
                misuse("text", () -> RULE.withMessageContaining("")),
                misuse("text", () -> RULE.withMessageNotContaining("")),
                misuse("pattern", () -> RULE.withToStringMatching(null)),
                misuse("path", () -> RULE.withProperty(null, 1)),
                misuse("path", () -> RULE.withProperty("", 1)),
                misuse("path", () -> RULE.withProperty("a..b", 1)),
                misuse("properties", () -> RULE.withProperties(Map.of())),
                misuse("rule", () -> RULE.causedBy((ThrowRule<?>) null)),
                misuse("rule", () -> RULE.withRootCause((ThrowRule<?>) null)),
                misuse("rule", () -> RULE.withSuppressed((ThrowRule<?>) null)),
                misuse("text", () -> thrown("")),
                misuse("timeout", () -> thrown().within(Duration.ZERO)),
                misuse("response", () -> verifying(null)),
                misuse("response", () -> verifying("200 OK")));
    }

    @ParameterizedTest
    @MethodSource("misuses")
    void isRefusedByNameBeforeTheCallRuns(String argument, ValueCall<?> misuse) {
        assertThatIllegalArgumentException().isThrownBy(misuse::get).withMessageStartingWith("'" + argument + "' must");
    }

    private static Object verifying(Object response) {
        thrown().verify(response);
        return response;
    }

    private static Arguments misuse(String argument, ValueCall<?> misuse) {
        return arguments(argument, misuse);
    }

    private static Arguments misuse(String argument, Call misuse) {
        return misuse(argument, () -> {
            misuse.run();
            return null;
        });
    }
}
