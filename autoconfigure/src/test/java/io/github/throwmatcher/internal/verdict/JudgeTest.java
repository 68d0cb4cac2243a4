package io.github.throwmatcher.internal.verdict;

import static io.github.throwmatcher.rule.ThrowRule.anyException;
import static io.github.throwmatcher.testing.Configured.settingsOf;
import static io.github.throwmatcher.testing.Failures.failureOf;
import static io.github.throwmatcher.testing.Failures.throwing;
import static io.github.throwmatcher.testing.Raising.failFuture;
import static io.github.throwmatcher.testing.Raising.raise;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.throwmatcher.Call;
import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.ValueCall;
import io.github.throwmatcher.internal.context.ContextHooks;
import io.github.throwmatcher.internal.context.Settings;
import io.github.throwmatcher.internal.core.BlindSpot;
import io.github.throwmatcher.internal.core.Capture;
import io.github.throwmatcher.internal.core.CurrentCapture;
import io.github.throwmatcher.internal.core.Fate;
import io.github.throwmatcher.internal.core.Outcome;
import io.github.throwmatcher.internal.core.ResponseResult;
import io.github.throwmatcher.internal.core.Result;
import io.github.throwmatcher.internal.core.TrackedWork;
import io.github.throwmatcher.internal.run.active.ActiveTests;
import io.github.throwmatcher.internal.run.active.Runner;
import io.github.throwmatcher.internal.run.active.TestRun;
import io.github.throwmatcher.internal.source.events.MulticasterHook;
import io.github.throwmatcher.internal.support.Deadline;
import io.github.throwmatcher.rule.Origin;
import io.github.throwmatcher.rule.ThrowRule;
import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.Failure;
import io.github.throwmatcher.testing.Failures;
import io.github.throwmatcher.testing.InATest;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.slf4j.LoggerFactory;
import org.springframework.context.event.SimpleApplicationEventMulticaster;
import org.springframework.kafka.requestreply.KafkaReplyTimeoutException;
import org.springframework.messaging.MessagingException;
import org.springframework.scheduling.support.TaskUtils;

/** The verdict for each fate and each ending, with the hooks played by hand. */
@SuppressWarnings("FutureReturnValueIgnored")
class JudgeTest {

    private static final BlindSpot HIDDEN = new BlindSpot("it is hidden", "show it");

    private final ThrowMatcher matcher = ThrowMatcher.create();

    @RegisterExtension
    final InATest test = new InATest();

    @Test
    void anExceptionInAFutureCountsOnceNobodyHasReadIt() {
        matcher.catchAndMatch(() -> failFuture(new Boom("unread"), false), "unread");
        failureOf(() -> matcher.assertNothingThrown(() -> failFuture(new Boom("unread"), false)))
                .hasFact("from", "into a future that nobody has read");

        matcher.assertNothingThrown(() -> failFuture(new Boom("read"), true));
        failureOf(() -> matcher.catchAndMatch(() -> failFuture(new Boom("read"), true)))
                .isNothingThrown()
                .hasFact("seen", "into a future")
                .hasFact("hint", "may have been recovered from");
    }

    @Test
    void anEarlierAttemptIsOnlyNamed() {
        failureOf(() -> matcher.catchAndMatch(() -> raise("first", Fate.IN_ATTEMPT)))
                .hasFact("seen", "in one attempt")
                .hasFact("hint", "only a listener's last attempt counts");
        failureOf(() -> matcher.catchAndMatch(
                        () -> {
                            raise("first", Fate.IN_ATTEMPT);
                            raise("last", Fate.UNCAUGHT);
                        },
                        "neither"))
                .isDifferent()
                .hasFact("also", "first")
                .hasNoFact("hint");
    }

    @Test
    void ofThousandsOfExceptionsTheOldestAreJudgedEarlyAndNoneIsLost() {
        Call flood = () -> IntStream.range(0, 1_500).forEach(number -> raise("number " + number, Fate.UNCAUGHT));

        failureOf(() -> matcher.catchAndMatch(flood, "none of them"))
                .hasFact("but was", "number 0\"")
                .hasFact("also", "and 1490 more");
        assertThat(test.messages()).contains("number 499", "number 1499");
        matcher.catchAndMatch(
                () -> {
                    failFuture(new Boom("unread"), false);
                    flood.run();
                },
                "unread");
    }

    @Test
    void whatTheCallHasThrownIsShownWithWhatItsWorkHadRaisedBefore() {
        failureOf(() -> matcher.catchAndMatch(
                        () -> {
                            raise("the reason", Fate.UNCAUGHT);
                            raise("retried", Fate.IN_ATTEMPT);
                            throw new IllegalStateException("gave up");
                        },
                        "neither"))
                .hasFact("behind", "the reason");
    }

    @Test
    void aFailureOfSeveralRulesListsWhatWasRaisedEvenWhereItCannotBeJudged() {
        failureOf(() -> matcher.catchAndMatchAll(
                        () -> {
                            raise("in sight", Fate.UNCAUGHT);
                            TrackedWork.unawaited("a task").cannotFollow(HIDDEN);
                        },
                        anyException()))
                .hasFact("seen", "in sight")
                .hasFact("reason", "it is hidden");
    }

    @Test
    void whatAFailureHasShownIsNotPassedOnToTheTest() {
        Call twelve = () -> IntStream.range(0, 12).forEach(number -> raise("number " + number, Fate.UNCAUGHT));

        failureOf(() -> matcher.catchAndMatch(twelve, "none of them"));

        assertThat(test.messages()).containsExactly("number 10", "number 11");
    }

    @Test
    void aTimeoutListsWhatWasHeldBackAndGivesUpOnTheResult() {
        ThrowMatcher briefly = matcher.within(Failures.BRIEFLY).includingLogged();

        Failure timeout = failureOf(() -> briefly.catchAndMatch(
                () -> {
                    TrackedWork.start("endless");
                    failFuture(new Boom("in a future"), false);
                    raise("logged", Fate.LOGGED);
                },
                "neither"));
        assertThat(timeout.isTimeout().facts("seen")).hasSize(2);

        Failure unended = failureOf(() -> briefly.catchAndMatch(
                () -> {
                    failFuture(new Boom("in a future"), false);
                    raise("uncaught", Fate.UNCAUGHT);
                    return new CompletableFuture<>();
                },
                "neither"));
        assertThat(unended.facts("seen")).hasSize(2).first().asString().contains("in a future");
    }

    @Test
    void aBlindSpotFailsOnlyWhereItCouldHideSomething() {
        Call hidden = () -> TrackedWork.unawaited("a task").cannotFollow(HIDDEN);

        failureOf(() -> matcher.assertNothingThrown(hidden)).hasFact("reason", "it is hidden");
        matcher.from(Origin.CALL).assertNothingThrown(hidden);

        failureOf(() -> matcher.within(Failures.BRIEFLY)
                        .assertNothingThrown(() -> TrackedWork.start("endless").cannotFollow(HIDDEN)))
                .isTimeout()
                .hasFact("reason", "it is hidden");
    }

    @Test
    void aResultThatCannotBeSeenIsNeitherAMatchNorAPass() {
        for (Consumer<ValueCall<?>> asserting : List.<Consumer<ValueCall<?>>>of(
                matcher::assertNothingThrown, call -> matcher.catchAndMatchAll(call, anyException()))) {
            failureOf(() -> asserting.accept(() -> new Ending(new Outcome.Unseen(HIDDEN), null)))
                    .hasHeadline("The result failed without an exception");
            failureOf(() -> asserting.accept(() -> new ResponseResult("GET /", 200, new Outcome.Unseen(HIDDEN))))
                    .hasHeadline("The request could not be seen")
                    .hasFact("request", "GET /, status 200");
            failureOf(() -> asserting.accept(() -> new Ending(new Outcome.Answered(), new Outcome.OutOfSight(HIDDEN))))
                    .hasHeadline("Background work could not be followed");
        }
    }

    @Test
    void aResultIsAskedAgainWhenTheWorkHasEndedUnlessItIsLeftOut() {
        ValueCall<?> failingLate = () -> new Ending(new Outcome.Answered(), new Outcome.Failed(new Boom("late")));

        matcher.catchAndMatch(failingLate, "late");
        matcher.catchAndMatchAll(failingLate, message("late"));
        matcher.from(Origin.CALL).assertNothingThrown(failingLate);
        failureOf(() -> matcher.from(Origin.CALL).catchAndMatchAll(failingLate, message("late")))
                .hasNoFact("extra");
    }

    @Test
    void ofARequestsExceptionsTheFirstDecidesAndACrashAfterItCountsToo() {
        Boom crash = new Boom("crash");
        ValueCall<?> handled = () -> response(new Outcome.Failed(new Boom("first"), List.of(new Boom("second")), null));
        ValueCall<?> crashed = () -> response(new Outcome.Failed(new Boom("first"), List.of(crash), crash));

        matcher.catchAndMatch(handled, "first");
        matcher.catchAndMatchAll(handled, message("first"));
        failureOf(() -> matcher.catchAndMatch(handled, "second"))
                .hasFact("later", "second")
                .hasFact("hint", "only a request's first one counts");
        failureOf(() -> matcher.assertNothingThrown(handled)).isUnwanted().hasFact("later", "second");
        failureOf(() -> matcher.catchAndMatch(crashed, "first"))
                .hasFact("but was", "crash")
                .hasFact("matched", "first");
        failureOf(() -> matcher.catchAndMatch(crashed, "neither")).isDifferent().hasFact("but was", "first");
        failureOf(() -> matcher.catchAndMatchAll(crashed, message("first"))).hasFact("extra", "crash");
    }

    @Test
    void allOfAJobsExceptionsCount() {
        ValueCall<?> job =
                () -> new Ending(new Outcome.Failed(new Boom("first"), List.of(new Boom("second")), null), null);

        matcher.catchAndMatchAll(job, message("second"), message("first"));
        failureOf(() -> matcher.catchAndMatchAll(job, message("first"))).hasFact("extra", "second");
    }

    @Test
    void aResponseWithNoExceptionShowsTheRequest() {
        failureOf(() -> matcher.catchAndMatch(() -> response(new Outcome.Answered())))
                .hasFact("request", "GET /, status 500")
                .hasFact("hint", "the status is 5xx")
                .hasNoFact("returned");
        failureOf(() -> matcher.catchAndMatch(() -> new ResponseResult("GET /", 499, new Outcome.Answered())))
                .hasNoFact("hint");
    }

    @Test
    void aSenderThatGivesUpOnAReplyGetsTheListenersAttemptAsTheAnswer() {
        KafkaReplyTimeoutException noReply = new KafkaReplyTimeoutException("no reply");
        Boom refused = new Boom("refused");
        Call asking = () -> {
            raise(refused, Fate.IN_ATTEMPT);
            raise(refused, Fate.UNCAUGHT);
            throw noReply;
        };

        matcher.catchAndMatch(asking, "refused");
        assertThat(test.messages()).isEmpty();
        matcher.catchAndMatch(asking, KafkaReplyTimeoutException.class);
        matcher.catchAndMatch(
                () -> {
                    raise("in an attempt", Fate.IN_ATTEMPT);
                    throw noReply;
                },
                "in an attempt");
        failureOf(() -> matcher.catchAndMatch(asking, "neither")).hasFact("but was", "refused");
        failureOf(() -> matcher.assertNothingThrown(asking)).hasFact("but was", "refused");
        assertThatThrownBy(() -> matcher.assertNothingThrown(asking, message("neither")))
                .isSameAs(noReply);
        failureOf(() -> matcher.catchAndMatch(
                        () -> {
                            raise("only logged", Fate.LOGGED);
                            throw noReply;
                        },
                        "only logged"))
                .hasFact("but was", "no reply");
    }

    @Test
    void anyOtherExceptionOfTheCallDecidesEvenWhereTheBackgroundWouldMatch() {
        failureOf(() -> matcher.catchAndMatch(
                        () -> {
                            raise("wanted", Fate.UNCAUGHT);
                            throw new Boom("of the call");
                        },
                        "wanted"))
                .hasFact("but was", "of the call");
    }

    @Test
    void theTestDoesNotGetWhatAReportHasListed() {
        Call twoFail = () -> Stream.of("first", "second").forEach(message -> raise(message, Fate.UNCAUGHT));

        failureOf(() -> matcher.catchAndMatch(twoFail, "neither")).hasFact("also", "second");
        failureOf(() -> matcher.catchAndMatchAll(twoFail, message("first"))).hasFact("matched", "first");

        assertThat(test.messages()).isEmpty();
    }

    @Test
    void theTestGetsWhatAnAssertionNeitherMatchedNorReported() {
        matcher.catchAndMatch(
                () -> {
                    raise("before", Fate.UNCAUGHT);
                    raise("matched", Fate.UNCAUGHT);
                    raise("after", Fate.UNCAUGHT);
                },
                "matched");
        failureOf(() -> matcher.catchAndMatch(() -> raise("reported", Fate.UNCAUGHT), "neither"));
        assertThatThrownBy(
                        () -> matcher.assertNothingThrown(() -> raise("rethrown", Fate.UNCAUGHT), message("neither")))
                .hasMessage("rethrown");

        assertThat(test.messages()).containsExactly("before", "after");
    }

    @Test
    void aMatchAnswersForOneThrowOfAStubAndForEveryEchoOfIt() {
        Boom stub = new Boom("stub");

        matcher.catchAndMatch(
                () -> Stream.of(Fate.UNCAUGHT, Fate.IN_FUTURE, Fate.LOGGED).forEach(fate -> raise(stub, fate)), "stub");
        matcher.from(Origin.BACKGROUND)
                .catchAndMatch(
                        () -> Stream.of(Fate.IN_ATTEMPT, Fate.UNCAUGHT).forEach(fate -> raise(stub, fate)), "stub");
        matcher.catchAndMatch(() -> {
            raise(new Boom("logged around it", stub), Fate.LOGGED);
            throw stub;
        });
        assertThat(test.messages()).isEmpty();

        matcher.catchAndMatch(() -> Stream.of(Fate.UNCAUGHT, Fate.UNCAUGHT).forEach(fate -> raise(stub, fate)), "stub");
        assertThat(test.messages()).containsExactly("stub");
    }

    @Test
    void loggedMatchAnswersForTheThrowThatCarriesItOnAndNothingElse() {
        Boom cause = new Boom("cause");
        Boom logged = new Boom("logged", cause);

        matcher.includingLogged()
                .catchAndMatch(
                        () -> {
                            raise(logged, Fate.LOGGED);
                            Stream.of(new Boom("thrown on", logged), new Boom("other"))
                                    .forEach(each -> raise(each, Fate.UNCAUGHT));
                        },
                        "logged");

        assertThat(test.messages()).containsExactly("other");
    }

    @Test
    void whatAFutureThatNobodyReadHasIsNotCountedAgainForTheLog() {
        Boom boom = new Boom("both");

        failureOf(() -> matcher.includingLogged()
                        .catchAndMatch(
                                () -> {
                                    raise(boom, Fate.LOGGED);
                                    failFuture(boom, false);
                                },
                                "neither"))
                .hasFact("from", "nobody has read")
                .hasNoFact("also");
    }

    @Test
    void severalRulesTakeEachRequestOnceAndOnlyTheLogThatTheyAskFor() {
        Boom ofRequest = new Boom("of the request");
        Boom second = new Boom("in a future");

        matcher.catchAndMatchAll(
                () -> {
                    TrackedWork request = TrackedWork.unawaited("GET /");
                    request.raise(ofRequest, Fate.HANDLED);
                    request.raise(ofRequest, Fate.BEHIND_STATUS);
                    raise("unasked", Fate.LOGGED);
                    failFuture(second, false);
                    failFuture(new Boom("read"), true);
                },
                message("of the request"),
                message("in a future"));
        assertThat(test.messages()).contains("unasked", "read").doesNotContain("in a future");

        matcher.catchAndMatchAll(
                () -> {
                    raise(ofRequest, Fate.BEHIND_STATUS);
                    return response(new Outcome.Failed(ofRequest));
                },
                message("of the request"));
        failureOf(() -> matcher.catchAndMatchAll(
                        () -> {
                            raise("of an earlier request", Fate.BEHIND_STATUS);
                            return response(new Outcome.Failed(ofRequest));
                        },
                        message("of the request")))
                .hasFact("extra", "of an earlier request");
    }

    @Test
    void aCancelledAssertionStopsRunningUnlessACallbackStillWantsItsVerdict() {
        long before = ActiveTests.captures().count();
        CompletableFuture<Object> result = new CompletableFuture<>();
        CompletableFuture<Throwable> told = new CompletableFuture<>();

        assertThat(matcher.catchAndMatchAsync(() -> result, anyException()).cancel(true))
                .isTrue();
        assertThat(ActiveTests.captures()).hasSize((int) before);

        matcher.catchAndMatchAsync(() -> result, anyException(), told::complete).cancel(true);
        assertThat(ActiveTests.captures()).hasSize((int) before + 1);
        result.complete("fine");
        assertThat(told.join()).hasMessageStartingWith("Nothing was thrown");
        assertThat(ActiveTests.captures()).hasSize((int) before);
    }

    @Test
    void testWaitsForAnAsynchronousVerdictUntilThatIsCancelled() {
        CompletableFuture<Throwable> verdict = matcher.catchAndMatchAsync(CompletableFuture::new, anyException());

        verdict.getNow(null);
        assertThat(test.capture().takeProgress().finished()).isFalse();
        verdict.cancel(true);
        assertThat(test.capture().takeProgress().finished()).isTrue();
    }

    @Test
    @SuppressWarnings("CheckReturnValue")
    void anAsynchronousFailureReachesTheTestUnlessACallbackHasTakenIt() {
        matcher.catchAndMatchAsync(() -> {}, anyException(), failure -> {});
        assertThat(test.messages()).isEmpty();

        matcher.catchAndMatchAsync(() -> {}, anyException());
        assertThat(test.messages()).singleElement().asString().startsWith("Nothing was thrown");
        assertThat(test.capture().unfinished()).isEmpty();
    }

    @Test
    void everyAssertionGivesTheThreadBackAndClosesItsCapture() {
        List<Capture> calls = new ArrayList<>();
        Call noting = () -> calls.add(CurrentCapture.get());
        CompletableFuture<Object> result = new CompletableFuture<>();

        matcher.assertNothingThrown(noting);

        CompletableFuture<Throwable> verdict = matcher.catchAndMatchAsync(
                () -> {
                    noting.run();
                    return result;
                },
                anyException());
        assertThat(CurrentCapture.get()).as("while the verdict is open").isSameAs(test.capture());
        result.completeExceptionally(new Boom("at last"));
        verdict.join();

        assertThat(verdict.cancel(true)).isFalse();
        assertThat(calls)
                .hasSize(2)
                .allSatisfy(call -> assertThat(call.ifOpen()).isSameAs(test.capture()));
    }

    @Test
    void aCreatedMatcherFollowsWhatItsTestsContextDoesAndUsesItsHooks() {
        Settings settings = settingsOf("follow=logs");
        ContextHooks hooks = new ContextHooks(() -> settings, null);
        SimpleApplicationEventMulticaster bean = new SimpleApplicationEventMulticaster();
        bean.setErrorHandler(TaskUtils.LOG_AND_SUPPRESS_ERROR_HANDLER);
        new MulticasterHook(hooks).see(bean, "multicaster");
        TestRun run = ActiveTests.begin(Runner.SPRING, "by hand", ActiveTests.current());
        run.preparedBySpring(hooks);
        try {
            matcher.catchAndMatch(
                    () -> {
                        assertThat(ContextHooks.ofRunningCall()).isSameAs(hooks);
                        assertThat(bean)
                                .extracting("errorHandler")
                                .isNotSameAs(TaskUtils.LOG_AND_SUPPRESS_ERROR_HANDLER);
                        LoggerFactory.getLogger("importer").error("Skipped", new Boom("logged"));
                    },
                    "logged");
        } finally {
            ActiveTests.end(run, Runner.SPRING);
        }

        if (!ActiveTests.hasCaptures()) {
            assertThat(bean).extracting("errorHandler").isSameAs(TaskUtils.LOG_AND_SUPPRESS_ERROR_HANDLER);
        }
    }

    @Test
    void aRuleMayBeAboutAnEnvelopeThatTheSenderGotOrAboutItsContent() {
        MessagingException envelope = new MessagingException("refused", new Boom("content"));

        matcher.catchAndMatch(throwing(envelope), MessagingException.class);
        matcher.catchAndMatch(throwing(envelope), Boom.class);
        failureOf(() -> matcher.catchAndMatch(() -> raise(envelope, Fate.UNCAUGHT), Boom.class))
                .isDifferent();
    }

    @Test
    void severalRulesCountAnEchoUnderItsFirstFateAndAnswerForOneThrowEach() {
        Boom stub = new Boom("stub");
        AtomicReference<TrackedWork> kept = new AtomicReference<>();

        failureOf(() -> matcher.from(Origin.BACKGROUND)
                        .includingLogged()
                        .catchAndMatchAll(
                                () -> {
                                    raise(stub, Fate.WARNED);
                                    raise(stub, Fate.IN_ATTEMPT);
                                },
                                message("neither")))
                .hasFact("extra", "in one attempt")
                .hasNoFact("seen");

        matcher.catchAndMatchAll(
                () -> {
                    kept.set(TrackedWork.unawaited("a task"));
                    raise(stub, Fate.UNCAUGHT);
                },
                message("stub"));
        CompletableFuture.runAsync(() -> kept.get().raise(stub, Fate.LOGGED)).join();
        assertThat(test.messages()).isEmpty();
        kept.get().raise(stub, Fate.UNCAUGHT);
        assertThat(test.messages()).containsExactly("stub");
    }

    private static ThrowRule<Throwable> message(String message) {
        return anyException().withMessage(message);
    }

    private static Result response(Outcome outcome) {
        return new ResponseResult("GET /", 500, outcome);
    }

    private record Ending(Outcome atOnce, Outcome lateFailure) implements Result {

        @Override
        public void watch(Consumer<Outcome> watcher, Deadline deadline) {
            watcher.accept(atOnce);
        }
    }
}
