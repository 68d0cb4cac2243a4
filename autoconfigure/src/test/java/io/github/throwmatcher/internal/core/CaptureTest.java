package io.github.throwmatcher.internal.core;

import static io.github.throwmatcher.testing.Failures.failureOf;
import static io.github.throwmatcher.testing.Failures.throwing;
import static io.github.throwmatcher.testing.InATest.within;
import static io.github.throwmatcher.testing.Raising.raise;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.rule.Origin;
import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.Failures;
import io.github.throwmatcher.testing.InATest;
import io.github.throwmatcher.testing.Raising;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import reactor.core.publisher.Mono;

/** What passes between an assertion, the test around it and the thread, in orders that real work seldom takes. */
class CaptureTest {

    private final ThrowMatcher matcher = ThrowMatcher.create();

    @RegisterExtension
    final InATest inATest = new InATest();

    private final Capture test = inATest.capture();

    @Test
    void aCallKnowsWhatItWasMadeIn() {
        Capture outer = Capture.ofCall();
        Capture inner = within(outer, Capture::ofCall);

        assertThat(List.of(test.isOfTest(), outer.isOfTest())).containsExactly(true, false);
        assertThat(List.of(inner.isInside(outer), inner.isInside(test))).containsOnly(true);
        assertThat(List.of(outer.isInside(inner), test.isInside(outer))).containsOnly(false);
    }

    @Test
    void theTestGetsWhatAClosedCallStillStartsOrCannotSee() {
        Capture call = Capture.ofCall();
        BlindSpot hidden = new BlindSpot("it is hidden", "show it");
        call.cannotFollow(hidden);
        call.close();

        TrackedWork late = call.start("late");

        assertThat(test.blindSpot()).isEqualTo(hidden);
        assertThat(test.unfinished()).extracting(UnfinishedWork::name).containsExactly("late");
        late.fail(new Boom("late"));
        late.end();
        assertThat(inATest.messages()).containsExactly("late");
    }

    @Test
    void theTestGetsWhatNoJudgeHasSeenAndGoesOnReviewing() {
        Capture call = Capture.ofCall();
        TrackedWork before = call.start("before");
        TrackedWork after = call.start("after");
        before.beforeWaiting(ending(before));
        call.unawaited("unjudged").fail(new Boom("unjudged"));

        call.close();
        after.beforeWaiting(ending(after));

        assertThat(inATest.messages()).containsExactly("unjudged");
        assertThat(test.takeProgress().finished()).isTrue();
    }

    @Test
    void theTestTakesOverUnfinishedWorkWithTheHooksThatItNeeds() {
        List<String> cleaned = new ArrayList<>();
        Capture call = Capture.ofCall();
        TrackedWork left = call.start("left");
        left.whenOwnerEnds("hook", () -> cleaned.add("hook"));
        call.close();

        assertThat(call.parent()).isSameAs(test);
        assertThat(test.unfinished()).extracting(UnfinishedWork::name).containsExactly("left");
        assertThat(left.whenOwnerEnds("later", () -> cleaned.add("later"))).isTrue();
        assertThat(left.whenOwnerEnds("hook", () -> cleaned.add("twice"))).isFalse();
        assertThat(cleaned).isEmpty();

        test.close();
        assertThat(cleaned).containsExactly("hook", "later");
        assertThat(left.whenOwnerEnds("too late", () -> {})).isFalse();
        assertThat(left.isFollowed()).isFalse();
        assertThat(call.parent()).isNull();
    }

    @Test
    void aCallThatLeavesNoWorkCleansUpAtOnceAndKeepsNothing() {
        AtomicInteger cleaned = new AtomicInteger();
        AtomicInteger told = new AtomicInteger();
        Capture call = Capture.ofCall();
        call.resources().computeIfAbsent(String.class, () -> "hooks");
        call.changes().tell(told::incrementAndGet);
        call.unawaited("a hook").whenOwnerEnds("hook", cleaned::incrementAndGet);
        assertThat(call.resources().get(String.class)).isEqualTo("hooks");

        call.close();
        call.changes().signal();

        assertThat(cleaned).hasValue(1);
        assertThat(told).hasValue(0);
        assertThat(call.resources().get(String.class)).isNull();
    }

    @Test
    void whatTheVerdictAnswersForDoesNotReachTheTestLaterAndWakesNobody() {
        Capture call = Capture.ofCall();
        TrackedWork work = call.start("slow");
        Boom matched = new Boom("matched");
        AtomicInteger told = new AtomicInteger();
        work.raise(matched, Fate.IN_ATTEMPT);

        call.close(entry -> true);
        call.changes().tell(told::incrementAndGet);
        test.changes().tell(told::incrementAndGet);
        work.raise(matched, Fate.UNCAUGHT);
        work.raise(new Boom("other"), Fate.UNCAUGHT);

        assertThat(inATest.messages()).containsExactly("other");
        assertThat(told).hasValue(0);
    }

    @Test
    void aReviewRunsBeforeEachWaitUntilItSaysThatItIsDone() {
        AtomicInteger reviews = new AtomicInteger();
        test.start("a stream").beforeWaiting(() -> reviews.incrementAndGet() < 2);

        IntStream.range(0, 4).forEach(look -> test.takeProgress());

        assertThat(reviews).hasValue(2);
    }

    @Test
    void whenNobodyWaitsAnyLongerUnfinishedWorkShowsItsFailuresOnce() {
        TrackedWork work = test.start("endless");
        work.fail(new Boom("so far"));
        assertThat(inATest.messages()).isEmpty();

        test.publishFailuresSoFar();
        assertThat(inATest.messages()).containsExactly("so far");
        work.end();
        assertThat(inATest.messages()).containsExactly("so far");
    }

    @Test
    void summaryIsToldOfWhatAnOwnerAnswersForAndOfNothingThatMayStillBeLost() {
        ThrowRecord ofUnownedThreads = new ThrowRecord();
        List<Boom> logged = Stream.of("UNCAUGHT", "WARNED", "IN_FUTURE", "LOGGED", "matched")
                .map(Boom::new)
                .toList();
        logged.forEach(exception -> ofUnownedThreads.add(Raising.raised(exception, Fate.LOGGED)));

        Unowned.sendTo(new Unowned.Listener() {
            @Override
            public void hear(Raised raised) {}

            @Override
            public void ruleOut(Throwable exception) {
                ofUnownedThreads.answerFor(Raised.byResult(exception, "its owner"));
            }
        });
        try {
            logged.subList(0, 4).forEach(exception -> raise(exception, Fate.valueOf(exception.getMessage())));
            matcher.catchAndMatch(throwing(logged.get(4)));
        } finally {
            Unowned.sendTo(null);
        }

        assertThat(ofUnownedThreads.open())
                .map(entry -> entry.sightings().get(0).exception().getMessage())
                .containsExactly("WARNED", "IN_FUTURE");
    }

    @Test
    void anExceptionWakesTheJudgeWhileTheWorkGoesOn() {
        Capture call = Capture.ofCall();
        AtomicInteger told = new AtomicInteger();
        call.changes().tell(told::incrementAndGet);

        call.start("endless").raise(new Boom("early"), Fate.UNCAUGHT);

        assertThat(told).hasValue(1);
    }

    @Test
    void aPublisherThatIsLeftOutIsNotTheTestsWorkAndItsErrorIsShown() {
        ThrowMatcher background = matcher.from(Origin.BACKGROUND).within(Failures.BRIEFLY);

        failureOf(() -> background.catchAndMatch(Mono::never)).isTimeout();
        failureOf(() -> background.catchAndMatch(() -> Mono.error(new Boom("own"))))
                .hasFact("but was", "own");

        assertThat(test.unfinished()).isEmpty();
    }

    private static BooleanSupplier ending(TrackedWork work) {
        return () -> {
            work.end();
            return false;
        };
    }
}
