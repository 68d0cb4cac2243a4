package io.github.throwmatcher;

import static io.github.throwmatcher.ThrowAssertions.assertNothingThrown;
import static io.github.throwmatcher.ThrowAssertions.catchAndMatch;
import static io.github.throwmatcher.ThrowAssertions.catchAndMatchAll;
import static io.github.throwmatcher.rule.ThrowRule.anyException;
import static io.github.throwmatcher.rule.ThrowRule.anyOf;
import static io.github.throwmatcher.rule.ThrowRule.exception;
import static io.github.throwmatcher.rule.ThrowRule.inChain;
import static io.github.throwmatcher.testing.Failures.failureOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.throwmatcher.rule.ThrowRule;
import io.github.throwmatcher.testing.Blocking;
import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.Worker;
import java.io.IOException;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import org.assertj.core.api.Condition;
import org.hamcrest.Matchers;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.platform.commons.support.conversion.ConversionSupport;
import org.opentest4j.AssertionFailedError;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.test.context.TestPropertySource;
import org.springframework.test.context.junit.jupiter.SpringJUnitConfig;
import org.springframework.web.server.ResponseStatusException;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** The static forms, and the rules for exceptions that come wrapped. */
class ThrowAssertionsTest {
    private final SQLException locked = new SQLException("row is locked", "40001");
    private final Call saving = () -> {
        throw new IllegalStateException("not saved", new Boom("not flushed", locked));
    };

    @Test
    void eachWaitingFormOfTheMatcherHasAStaticTwin() {
        assertThat(signaturesOf(ThrowAssertions.class))
                .hasSizeGreaterThan(20)
                .containsExactlyInAnyOrderElementsOf(signaturesOf(ThrowMatcher.class));
        assertThat(assertNothingThrown(() -> Mono.just(3))).isNotNull();
        failureOf(() -> assertNothingThrown(() -> Mono.error(locked))).isUnwanted();
        failureOf(() -> catchAndMatch(() -> {}, "anything")).isNothingThrown();
    }

    @Nested
    @SpringJUnitConfig(classes = Worker.class)
    @TestPropertySource(properties = "throwmatcher.timeout=20ms")
    class InASpringTest {
        @Test
        void theyHaveTheContextsSettings() {
            failureOf(() -> catchAndMatch(Mono::never)).hasHeadline("Timed out after 0.02s");
        }
    }

    @Test
    void inChainReturnsTheOneLinkOfWhichAllStepsHold() {
        assertThat((Throwable) catchAndMatch(saving, inChain(SQLException.class).withProperty("SQLState", "40001")))
                .isSameAs(locked);
        assertThat(catchAndMatch(saving, inChain(RuntimeException.class).matching("flushed")))
                .isInstanceOf(Boom.class);
        assertThat(catchAndMatchAll(
                        saving,
                        anyOf(inChain(IOException.class), inChain(SQLException.class))
                                .matching("locked")))
                .containsExactly(locked);

        failureOf(() -> catchAndMatch(saving, inChain(Boom.class).matching("locked")))
                .hasFact("unmet", "for Boom: \"not flushed\"");
        failureOf(() -> catchAndMatch(saving, inChain(IOException.class))).hasFact("unmet", "neither it nor a cause");
        failureOf(() -> assertNothingThrown(saving, inChain(SQLException.class)))
                .isUnwanted();
    }

    @Test
    void aCauseOrASuppressedExceptionThatWouldMatchGetsTheLineToWrite() {
        Boom closing = new Boom("closing");
        closing.addSuppressed(locked);

        failureOf(() -> catchAndMatch(saving, SQLException.class)).hasFact("hint", "inChain(SQLException.class)");
        failureOf(() -> catchAndMatch(() -> Mono.error(closing), SQLException.class))
                .hasFact("hint", "withSuppressed(SQLException.class)");
    }

    @Test
    void aCircleOfCausesEnds() {
        Boom first = new Boom("first", null);
        Exception second = new Exception("second");
        second.initCause(new Exception("third", second));

        assertThat(inChain(IOException.class).unmetBy(second)).hasSize(1);
        assertThat(anyException().withNoCause().unmetBy(first)).isEmpty();
    }

    @Test
    void withCauseLooksAtTheDirectCauseOnly() {
        catchAndMatch(saving, anyException().withCause(Boom.class));

        failureOf(() -> catchAndMatch(saving, anyException().withCause(SQLException.class)))
                .hasFact("unmet", "for the direct cause Boom");
        failureOf(() -> catchAndMatch(saving, anyException().withNoCause())).hasFact("unmet", "its cause is Boom");
        assertThat(anyException().withCause(Throwable.class).unmetBy(locked))
                .containsExactly("there is no direct cause");
    }

    @Test
    void noneOfTheseRulesTakesATestSignalOrTheTestsOwnTimeout() {
        AssertionError failedCheck = new AssertionError("expected none", locked);
        Call checking = () -> {
            throw failedCheck;
        };
        assertThatThrownBy(() -> catchAndMatch(checking, inChain(SQLException.class)))
                .isSameAs(failedCheck);

        Call blocking = () -> Mono.never().block(Duration.ofMillis(1));
        for (ThrowRule<?> broad : List.of(
                inChain(RuntimeException.class),
                exception(IllegalStateException.class),
                anyException().withCause(Exception.class),
                inChain(TimeoutException.class))) {
            failureOf(() -> catchAndMatch(blocking, broad)).hasFact("unmet", "the test's own wait");
        }
        failureOf(() -> catchAndMatch(
                        () -> new CompletableFuture<>().get(1, TimeUnit.MILLISECONDS),
                        anyException().withNoCause()))
                .hasFact("unmet", "the test's own wait");
        failureOf(() -> catchAndMatch(() -> Blocking.briefly(Mono.never()), RuntimeException.class))
                .hasFact("unmet", "the test's own wait");
        catchAndMatch(blocking, IllegalStateException.class, "Timeout on blocking read");
        catchAndMatch(Catalogue::load, IllegalStateException.class);
    }

    @Test
    void aContextThatFailedToStartIsAFailedResult() {
        ApplicationContextRunner broken =
                new ApplicationContextRunner().withBean(Long.class, () -> Long.valueOf("many"));

        broken.run(context -> {
            catchAndMatch(() -> context, inChain(NumberFormatException.class));
            failureOf(() -> assertNothingThrown(() -> context)).isUnwanted();
        });
        new ApplicationContextRunner()
                .run(context -> failureOf(() -> catchAndMatch(() -> context)).isNothingThrown());
        failureOf(() -> catchAndMatch(() -> broken.run(context -> {}))).hasFact("hint", "assert inside the runner");
    }

    @Test
    void aCompositeMatchesAsAWholeOrByItsMembersAndNoneOfThoseIsLeftOver() {
        ValueCall<Mono<Void>> both = () -> Mono.whenDelayError(Mono.error(locked), Mono.error(new Boom("bounced")));

        assertThat((Throwable) catchAndMatch(both, SQLException.class)).isSameAs(locked);
        assertThat(catchAndMatchAll(both, exception(Boom.class), exception(SQLException.class)))
                .endsWith(locked);
        assertThat(catchAndMatchAll(both, anyException(), anyException())).hasSize(2);
        catchAndMatchAll(both, anyException().withSuppressed(Boom.class));

        failureOf(() -> catchAndMatchAll(both, exception(Boom.class))).hasFact("extra", "row is locked");
        failureOf(() -> catchAndMatch(both, IOException.class))
                .hasFact("member", "bounced")
                .hasFact("member", "locked");
    }

    @Test
    void nothingThrownSaysWhatTheResultOnlyHolds() {
        Flux<String> failing = Flux.error(locked);

        failureOf(() -> catchAndMatch(() -> ResponseEntity.ok(failing))).hasFact("hint", "return getBody()");
        failureOf(() -> catchAndMatch(() -> Mono.just(failing))).hasFact("hint", "flatMap");
        failureOf(() -> catchAndMatch(() -> Stream.of(0).map(zero -> 1 / zero))).hasFact("hint", "toList()");
        failureOf(() -> catchAndMatch(() -> (Callable<String>) () -> "later")).hasFact("hint", "nothing has run");
        failureOf(() -> catchAndMatch(
                        () -> Flux.interval(Duration.ofHours(1)).subscribe().dispose()))
                .hasFact("hint", "periodic");
        failureOf(() -> catchAndMatch(() -> ResponseEntity.ok("text"))).hasNoFact("hint");
    }

    @Test
    void whereOnlyTheMessageDiffersTheIdeComparesTheTwoMessages() {
        AssertionFailedError ofMessage = failureOf(
                        () -> catchAndMatch(saving, anyException().withMessage("saved")))
                .error();
        AssertionFailedError ofMore = failureOf(() -> catchAndMatch(
                        saving, anyException().withMessage("saved").withNoCause()))
                .error();

        assertThat(List.of(
                        ofMessage.getExpected().getValue(),
                        ofMessage.getActual().getValue()))
                .containsExactly("saved", "not saved");
        assertThat(ofMore.getExpected().getValue()).isNotEqualTo("saved");
    }

    @Test
    void aPropertyMayBeHeldAgainstAConditionAndALookAlikeValueIsShownWithItsType() {
        assertThat(anyException()
                        .withProperty("message", Matchers.endsWith("locked"))
                        .unmetBy(locked))
                .isEmpty();
        assertThat(anyException()
                        .withProperty("message", new Condition<>(String::isEmpty, "empty"))
                        .unmetBy(locked))
                .containsExactly("message is \"row is locked\", not empty");
        assertThat(anyException().withProperty("statusCode", 410).unmetBy(new ResponseStatusException(HttpStatus.GONE)))
                .singleElement()
                .asString()
                .contains("HttpStatus", "Integer");
    }

    @Test
    void jUnitMakesNoRuleOfAColumn() {
        assertThatThrownBy(() -> ConversionSupport.convert("java.io.IOException", ThrowRule.class, null))
                .hasMessageContaining("No built-in converter");
    }

    private static List<String> signaturesOf(Class<?> type) {
        return Arrays.stream(type.getMethods())
                .filter(method -> method.getName().matches("catchAndMatch(All)?|assertNothingThrown"))
                .map(method -> method.getGenericReturnType()
                        + method.getName()
                        + Arrays.toString(method.getGenericParameterTypes()))
                .toList();
    }

    /** The application's own timeout is an exception like any other. */
    static class Catalogue {
        static void load() {
            Mono.never().block(Duration.ofMillis(1));
        }
    }
}
