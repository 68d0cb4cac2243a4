package io.github.throwmatcher.internal.core;

import static io.github.throwmatcher.testing.InATest.within;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.InATest;
import java.util.List;
import java.util.concurrent.CompletionException;
import java.util.concurrent.FutureTask;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.springframework.test.util.ReflectionTestUtils;

/** What a hook can rely on, beyond what the public {@code Work} shows. */
class TrackedWorkTest {

    @RegisterExtension
    final InATest test = new InATest();

    @Test
    void runEntersTheWorkAndGivesTheThreadBack() {
        TrackedWork.NONE.run(() -> {
            assertThat(TrackedWork.threadHasOwner()).isFalse();
            TrackedWork.failRunning(new Boom("nobody's"));
        });
        assertThat(TrackedWork.threadHasOwner()).isTrue();

        TrackedWork.failRunning(new Boom("in no work"));
        TrackedWork.unawaited("a task").run(() -> TrackedWork.failRunning(new Boom("in the task")));

        assertThat(test.messages()).containsExactly("in the task");
    }

    @Test
    void workKnowsWhoseItIs() {
        TrackedWork one = TrackedWork.start("one");

        assertThat(one.sharesOwnerWith(one.fork("two"))).isTrue();
        assertThat(one.sharesOwnerWith(Capture.standalone().start("another's"))).isFalse();
        assertThat(TrackedWork.NONE.sharesOwnerWith(TrackedWork.NONE)).isFalse();
        assertThat(TrackedWork.NONE.isFollowed()).isFalse();
        assertThat(TrackedWork.NONE.whenOwnerEnds("key", () -> {})).isFalse();
    }

    @Test
    void aFailureThatTheCallerGotIsForgiven() {
        TrackedWork work = TrackedWork.start("run by its caller");
        work.fail(new Boom("thrown to the caller"));
        work.forgive();
        work.end();

        assertThat(test.messages()).isEmpty();
    }

    @Test
    void oneExceptionOfOnePieceOfWorkCountsOnceWithItsGravestFate() {
        assertThat(fatesOf((work, boom) -> {
                    work.failInFuture(boom, () -> false);
                    work.failInFuture(boom, () -> true);
                    work.failInFuture(boom, null);
                }))
                .containsExactly(Fate.UNREAD);
        assertThat(fatesOf((work, boom) -> {
                    work.failInFuture(boom, null);
                    work.fail(new CompletionException(boom));
                    work.failInFuture(new Boom("another"), null);
                    work.fail(boom);
                }))
                .containsExactly(Fate.UNCAUGHT, Fate.IN_FUTURE);
    }

    @Test
    void onlyTheFirstTenHintsAreKept() {
        TrackedWork work = TrackedWork.unawaited("a send");
        IntStream.range(0, 12).forEach(number -> work.hint("hint " + number));
        TrackedWork.NONE.hint("nobody's");

        assertThat(test.capture().hints()).hasSize(10).startsWith("hint 0").endsWith("hint 9");
    }

    @Test
    void workIsShownOnItsThreadUntilItsOutermostScopeThereCloses() {
        TrackedWork work = TrackedWork.start("nested");
        work.run(() -> {
            work.run(() -> {});
            assertThat(test.capture().unfinished())
                    .extracting(UnfinishedWork::thread)
                    .containsExactly(Thread.currentThread().getName());
        });

        assertThat(test.capture().unfinished())
                .containsExactly(
                        new UnfinishedWork("nested", Thread.currentThread().getName(), false, false));
    }

    @Test
    void theSubjectIsThatOfTheInnermostScopeThatHasOneOfTheType() {
        Scope outer = TrackedWork.NONE.enter("a request");
        Scope inner = TrackedWork.NONE.enter(7);
        assertThat(Scope.find(String.class)).isEqualTo("a request");
        assertThat(Scope.find(Integer.class)).isEqualTo(7);

        inner.close();
        assertThat(Scope.find(Integer.class)).isNull();
        outer.close();
    }

    @Test
    void aThreadIsUnclaimedUntilAHookSaysWhomItWorksFor() throws Exception {
        FutureTask<List<Boolean>> asking = new FutureTask<>(
                () -> List.of(CurrentCapture.isUnclaimed(), within(null, CurrentCapture::isUnclaimed)));
        TrackedWork.NONE.run(new Thread(asking)::start);

        assertThat(asking.get()).containsExactly(true, false);
    }

    @Test
    void workThatBeginsAfterItsTestMayBeAWorkersUntilAllThatLedToItHasEnded() {
        TrackedWork starter = TrackedWork.start("starter");
        assertThat(sourceOf(starter)).isEqualTo("starter");
        test.capture().markOvertaken();

        TrackedWork step = startIn(starter, "step");
        TrackedWork next = startIn(step, "next");
        LateWork late = (LateWork) sourceOf(next);
        assertThat(late).hasToString("next");
        assertThat(test.capture().unfinished())
                .extracting(UnfinishedWork::servesOthers)
                .containsExactly(true, true, false);

        step.end();
        assertThat(late.mayBeOfWorker()).isTrue();
        starter.end();
        assertThat(late.mayBeOfWorker()).isFalse();
        assertThat(((LateWork) sourceOf(TrackedWork.start("by no work"))).mayBeOfWorker())
                .isFalse();
    }

    @Test
    void aBrokenHookSaysWhatHelps() {
        assertThat(BlindSpot.ofBrokenHook("a pool", new Boom("moved")).fixInAssertion())
                .startsWith("use a version of ThrowMatcher")
                .doesNotContain(";");
        assertThat(new BlindSpot("hidden", "show it", "or leave it out").fixInAssertion())
                .isEqualTo("show it; or leave it out");
    }

    private static TrackedWork startIn(TrackedWork running, String name) {
        Scope scope = running.enter();
        try {
            return TrackedWork.start(name);
        } finally {
            scope.close();
        }
    }

    private static Object sourceOf(TrackedWork work) {
        return ((WorkState) ReflectionTestUtils.getField(work, "work"))
                .sighting(new Boom("any"), Fate.UNCAUGHT, null)
                .source();
    }

    private static List<Fate> fatesOf(BiConsumer<TrackedWork, Boom> failing) {
        Capture call = Capture.standalone();
        TrackedWork work = call.start("a task");
        failing.accept(work, new Boom("one"));
        work.end();
        return call.takeProgress().sighted().stream()
                .map(entry -> entry.decisive(any -> true).fate())
                .toList();
    }
}
