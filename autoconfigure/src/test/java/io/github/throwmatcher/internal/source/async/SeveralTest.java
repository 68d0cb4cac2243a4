package io.github.throwmatcher.internal.source.async;

import static io.github.throwmatcher.rule.ThrowRule.anyException;
import static io.github.throwmatcher.rule.ThrowRule.exception;
import static io.github.throwmatcher.testing.Failures.failureOf;
import static io.github.throwmatcher.testing.Failures.throwing;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;

import io.github.throwmatcher.Call;
import io.github.throwmatcher.FailOnLostExceptions;
import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.ValueCall;
import io.github.throwmatcher.autoconfigure.ThrowMatcherAutoConfiguration;
import io.github.throwmatcher.internal.core.BlindSpot;
import io.github.throwmatcher.internal.core.TrackedWork;
import io.github.throwmatcher.rule.Origin;
import io.github.throwmatcher.rule.ThrowRule;
import io.github.throwmatcher.spi.Work;
import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.Failures;
import io.github.throwmatcher.testing.Late;
import io.github.throwmatcher.testing.Worker;
import io.github.throwmatcher.web.MockMvcCapture;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.test.context.junit.jupiter.SpringJUnitConfig;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.setup.MockMvcBuilders;
import reactor.core.publisher.Mono;

@SpringJUnitConfig({ThrowMatcherAutoConfiguration.class, Background.Proxied.class, Worker.class})
@SuppressWarnings("FutureReturnValueIgnored")
class SeveralTest {

    private static final String MISMATCH = "The exceptions do not match the rules";

    @Autowired
    ThrowMatcher matcher;

    @Autowired
    Worker worker;

    @Test
    void theyComeFromEveryOriginAndInTheOrderOfTheRules() {
        AtomicBoolean ended = new AtomicBoolean();
        Call throwing = () -> {
            worker.run(Late.failing("late"));
            worker.run(Late.afterOthers(() -> ended.set(true)));
            throw new Boom("direct");
        };

        assertThat(matcher.catchAndMatchAll(throwing, boom("late"), boom("direct")))
                .extracting(Throwable::getMessage)
                .containsExactly("late", "direct");
        assertThat(ended).isTrue();
        matcher.catchAndMatchAll(
                () -> {
                    fail("background");
                    return Mono.error(new Boom("result"));
                },
                boom("result"),
                boom("background"));
    }

    @Test
    void theReportShowsWhoGotWhatAndWhatIsLeftOnEitherSide() {
        Call call = () -> Stream.of("a", "c").forEach(name -> {
            Work work = Work.start("task " + name);
            work.fail(new Boom(name));
            work.end();
        });

        assertThat(failureOf(() -> matcher.catchAndMatchAll(call, boom("a"), boom("b"), boom("a")))
                        .error()
                        .getMessage()
                        .replaceAll("thread \\S+|io.github\\S+\\.", ""))
                .isEqualToIgnoringWhitespace("""
                        The exceptions do not match the rules
                          expected : 3 exceptions, one for each rule
                          missing  : rule 2: Boom, message equal to "b"
                                     for the first extra exception, the message is not one equal to "b"
                          missing  : rule 3: Boom, message equal to "a"
                                     what would fit it is needed for rule 1
                          extra    : Boom: "c", from task c, on
                          matched  : rule 1: Boom, message equal to "a"
                                     got Boom: "a", from task a, on
                        """);
    }

    @Test
    void neitherTooFewNorTooManyPass() {
        failureOf(() -> matcher.catchAndMatchAll(() -> {}, anyException()))
                .hasHeadline(MISMATCH)
                .hasFact("missing", "rule 1");
        failureOf(() -> matcher.catchAndMatchAll(() -> fail("a"), boom("a"), boom("a")))
                .hasHeadline(MISMATCH);
        failureOf(() -> matcher.catchAndMatchAll(() -> fail("a", "a"), boom("a")))
                .hasHeadline(MISMATCH)
                .hasNoFact("missing");
        failureOf(() -> matcher.catchAndMatchAll(
                        () -> {
                            fail("a");
                            throw new Boom("direct");
                        },
                        boom("a")))
                .hasFact("extra", "from the call");
    }

    @Test
    void aBroadRuleLeavesANarrowOneItsException() {
        for (String[] order : List.of(new String[] {"a", "b"}, new String[] {"b", "a"})) {
            assertThat(matcher.catchAndMatchAll(() -> fail(order), anyException(), boom("a")))
                    .extracting(Throwable::getMessage)
                    .containsExactly("b", "a");
        }
    }

    @Test
    void hundredsOfOverlappingRulesFindTheirExceptions() {
        List<ThrowRule<?>> atLeast = IntStream.range(0, 400)
                .<ThrowRule<?>>mapToObj(
                        least -> anyException().matching(boom -> Integer.parseInt(boom.getMessage()) >= least))
                .toList();
        String[] numbers = IntStream.range(0, 400).mapToObj(String::valueOf).toArray(String[]::new);

        assertThat(matcher.catchAndMatchAll(
                        () -> fail(numbers),
                        atLeast.get(0),
                        atLeast.subList(1, 400).toArray(ThrowRule<?>[]::new)))
                .extracting(Throwable::getMessage)
                .containsExactly(numbers);
    }

    @Test
    void oneExceptionThatArrivesInTwoWaysServesOneRule() {
        MockMvc mvc = MockMvcBuilders.standaloneSetup(new LogTest.Shop())
                .apply(MockMvcCapture.capturing())
                .build();
        ThrowMatcher widest = matcher.includingLogged().from(Origin.CALL, Origin.RESULT, Origin.BACKGROUND);

        for (ValueCall<?> call : List.<ValueCall<?>>of(
                () -> worker.supply(Worker.failing("future")), () -> mvc.perform(get("/handled")), () -> {
                    fail("logged by Spring");
                    return "done";
                })) {
            widest.catchAndMatchAll(call, exception(Boom.class));
            failureOf(() -> widest.catchAndMatchAll(call, exception(Boom.class), exception(Boom.class)))
                    .hasHeadline(MISMATCH);
        }
    }

    @Test
    void aStubThatIsThrownTwiceIsTwoExceptions() {
        Boom stub = new Boom("stub");
        Call twice = () -> IntStream.range(0, 2)
                .forEach(each -> worker.run(() -> {
                    throw stub;
                }));

        matcher.catchAndMatchAll(twice, boom("stub"), boom("stub"));
        failureOf(() -> matcher.catchAndMatchAll(twice, boom("stub"))).hasHeadline(MISMATCH);
    }

    @Test
    void whatFailsNothingMayMatchAndMayBeLeftOver() {
        Call call = () -> {
            LoggerFactory.getLogger("shop").warn("Again", new Boom("warned"));
            fail("lost");
            worker.supply(Worker.failing("in a future")).exceptionally(failure -> "fallback");
        };

        matcher.includingLogged().catchAndMatchAll(call, anyException());
        matcher.includingLogged().catchAndMatchAll(call, boom("lost"), boom("warned"));
        failureOf(() -> matcher.catchAndMatchAll(call, boom("lost"), boom("warned")))
                .hasFact("missing", "warned");
        failureOf(() -> matcher.catchAndMatchAll(call, boom("lost"), boom("in a future")))
                .hasFact("seen", "into a future")
                .hasFact("hint", "from(BACKGROUND)");
    }

    @Test
    void noOtherEndingIsAPass() {
        AssertionError own = new AssertionError("own");
        failureOf(() -> matcher.within(Failures.BRIEFLY)
                        .catchAndMatchAll(
                                () -> {
                                    Work.start("endless");
                                    throw new Boom("a");
                                },
                                boom("a")))
                .isTimeout()
                .hasFact("seen", "from the call");
        failureOf(() -> matcher.catchAndMatchAll(
                        () -> {
                            TrackedWork.unawaited("hidden").cannotFollow(new BlindSpot("it is hidden", "show it"));
                            fail("a");
                        },
                        boom("a")))
                .hasHeadline("Background work could not be followed");
        failureOf(() -> matcher.from(Origin.BACKGROUND).catchAndMatchAll(throwing(new Boom("a")), boom("a")))
                .hasFact("missing", "leaves its origin out");
        assertThatThrownBy(() -> matcher.catchAndMatchAll(throwing(own), anyException()))
                .isSameAs(own);
        failureOf(() -> matcher.catchAndMatchAll(
                        throwing(new InterruptedException("a")), anyException().withMessage("a")))
                .hasHeadline("Interrupted during the call");
        assertThat(Thread.interrupted()).isTrue();
    }

    @Test
    void aNullRuleIsRefusedBeforeTheCall() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> matcher.catchAndMatchAll(throwing(new Boom("ran")), boom("a"), boom("b"), null))
                .withMessageContaining("'moreRules'");
    }

    @Test
    @FailOnLostExceptions
    void whatItHasMatchedIsNotLost() {
        assertThat(matcher.catchAndMatchAll(() -> fail("a", "b"), boom("a"), boom("b")))
                .hasSize(2);
    }

    private void fail(String... messages) {
        Arrays.stream(messages).map(Worker::failing).forEach(worker::run);
    }

    private static ThrowRule<Boom> boom(String message) {
        return exception(Boom.class).withMessage(message);
    }
}
