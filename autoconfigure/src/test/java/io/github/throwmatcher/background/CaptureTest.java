package io.github.throwmatcher.background;

import static io.github.throwmatcher.testing.Failures.failureOf;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.internal.capture.BlindSpot;
import io.github.throwmatcher.internal.capture.Capture;
import io.github.throwmatcher.internal.capture.CurrentCapture;
import io.github.throwmatcher.internal.capture.Scope;
import io.github.throwmatcher.internal.capture.TrackedWork;
import io.github.throwmatcher.internal.capture.UnfinishedWork;
import io.github.throwmatcher.internal.capture.raised.Fate;
import io.github.throwmatcher.internal.capture.raised.Raised;
import io.github.throwmatcher.rule.Origin;
import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.Failures;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Mono;

/** What passes between an assertion, the test around it and the thread, in orders that real work seldom takes. */
class CaptureTest {

    private final ThrowMatcher matcher = ThrowMatcher.create();
    private final List<Raised> ofTest = new CopyOnWriteArrayList<>();
    private final Capture test = Capture.ofTest(ofTest::add);

    private Scope inTest;

    @BeforeEach
    void enterTheTest() {
        inTest = CurrentCapture.enter(test);
    }

    @AfterEach
    void leaveIt() {
        inTest.close();
        test.close(null);
    }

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
        call.close(null);

        TrackedWork late = call.start("late");

        assertThat(test.blindSpot(false)).isEqualTo(hidden);
        assertThat(test.unfinished()).extracting(UnfinishedWork::name).containsExactly("late");
        late.fail(new Boom("late"));
        late.end();
        assertThat(ofTest).hasSize(1);
    }

    @Test
    void theTestGetsWhatNoJudgeHasSeenAndGoesOnReviewing() {
        Capture call = Capture.ofCall();
        TrackedWork before = call.start("before");
        TrackedWork after = call.start("after");
        before.beforeWaiting(ending(before));
        call.unawaited("unjudged").fail(new Boom("unjudged"));

        call.close(null);
        after.beforeWaiting(ending(after));

        assertThat(ofTest).extracting(raised -> raised.exception().getMessage()).containsExactly("unjudged");
        assertThat(test.takeProgress().finished()).isTrue();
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

    private static Capture within(Capture around, Supplier<Capture> call) {
        Scope scope = CurrentCapture.enter(around);
        try {
            return call.get();
        } finally {
            scope.close();
        }
    }
}
