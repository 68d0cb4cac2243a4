package io.github.throwmatcher.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.throwmatcher.internal.context.ContextHooks;
import io.github.throwmatcher.internal.context.LostExceptions;
import io.github.throwmatcher.internal.context.RunSettings;
import io.github.throwmatcher.internal.core.Capture;
import io.github.throwmatcher.internal.core.CurrentCapture;
import io.github.throwmatcher.internal.core.Raised;
import io.github.throwmatcher.internal.run.active.ActiveTests;
import io.github.throwmatcher.internal.run.active.Runner;
import io.github.throwmatcher.internal.run.active.TestMethod;
import io.github.throwmatcher.internal.run.active.TestRun;
import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.InATest;
import io.github.throwmatcher.testing.NotWatched;
import io.github.throwmatcher.testing.ThreadsLeftOut;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.extension.ExtendWith;

/** The model of the running tests, with the runners played by hand. */
@ExtendWith({NotWatched.class, ThreadsLeftOut.class})
class ActiveTestsTest {

    private final ContextHooks hooks = new ContextHooks(RunSettings::get, null);
    private static final Policy FAILING = new Policy(LostExceptions.FAIL, List.of(), true);

    /** Stands for a class of tests. As its child, it keeps the real test from counting as one that is running. */
    private TestRun around;

    @BeforeEach
    void beginAClass() {
        around = ActiveTests.beginOwn(Runner.PLATFORM, "(a class)", ActiveTests.current());
    }

    @AfterEach
    void endIt() {
        ActiveTests.end(around, Runner.PLATFORM);
    }

    @Test
    void runnersThatTellOfOneTestShareItsRunAndTheFirstEndsIt() {
        TestRun run = ActiveTests.begin(Runner.PLATFORM, "places", around);
        List<TestRun> cleaned = new ArrayList<>();
        run.atEnd(cleaned::add);
        assertThat(run.hasOwnPolicy()).isFalse();

        assertThat(ActiveTests.begin(Runner.SPRING, "places", null)).isSameAs(run);
        run.preparedBySpring(hooks);
        assertThat(run.hasOwnPolicy()).isTrue();
        assertThat(ActiveTests.currentContext()).isSameAs(hooks);

        ActiveTests.end(run, Runner.SPRING);
        assertThat(ActiveTests.current()).isSameAs(run);
        assertThat(ActiveTests.currentContext()).isSameAs(ContextHooks.NONE);
        assertThat(cleaned).isEmpty();

        ActiveTests.end(run, Runner.PLATFORM);
        ActiveTests.end(run, Runner.PLATFORM);
        assertThat(ActiveTests.current()).isSameAs(around);
        assertThat(cleaned).containsExactly(run);
        assertThat(List.of(run.hasEnded(), around.isBusy())).containsOnly(true);
    }

    @Test
    void anotherMethodOrTheSameRunnerAgainIsAnotherTest() {
        TestRun scenario = ActiveTests.begin(Runner.PLATFORM, null, around);
        assertThat(ActiveTests.begin(Runner.SPRING, "made up", null)).isSameAs(scenario);

        TestRun again = ActiveTests.begin(Runner.SPRING, "first", scenario);
        TestRun other = ActiveTests.begin(Runner.ANNOTATION, "second", again);

        assertThat(List.of(scenario, again, other)).doesNotHaveDuplicates();
        ActiveTests.end(other, Runner.ANNOTATION);
        ActiveTests.end(again, Runner.SPRING);
        ActiveTests.end(scenario, Runner.PLATFORM);
    }

    @Test
    void aContainerThatIsToldOfAfterItsTestDoesNotTakeTheThread() {
        TestRun prepared = ActiveTests.begin(Runner.SPRING, "places", around);
        TestRun container = ActiveTests.beginOwn(Runner.PLATFORM, "(a container)", around);

        assertThat(container).isNotNull();
        assertThat(ActiveTests.current()).isSameAs(prepared);
        ActiveTests.end(container, Runner.PLATFORM);
        ActiveTests.end(prepared, Runner.SPRING);
    }

    @Test
    void aDynamicTestHasItsFactorysContextAndCheckAndItIsTheFactoryThatAnswers() throws Exception {
        TestRun factory = ActiveTests.begin(Runner.SPRING, "factory", around);
        factory.preparedBySpring(hooks);
        LostExceptionCheck check = watch(factory);
        assertThat(factory.answersForThisThread()).isSameAs(factory);
        assertThat(around.answersForThisThread()).isNull();

        onThread("a worker", () -> {
            TestRun dynamic = ActiveTests.beginOwn(Runner.ANNOTATION, "one", factory);
            assertThat(List.of(dynamic.context(), dynamic.check(), dynamic.answersForThisThread()))
                    .containsExactly(hooks, check, factory);
            assertThat(CurrentCapture.get()).isSameAs(check.capture());
            assertThat(factory.isBusy()).isFalse();
            assertThat(factory.answersForThisThread()).isNull();
            ActiveTests.end(dynamic, Runner.ANNOTATION);
            assertThat(CurrentCapture.get()).isNull();

            TestRun ofPlatform = ActiveTests.beginOwn(Runner.PLATFORM, "two", factory);
            assertThat(ofPlatform.hasOwnPolicy()).isTrue();
            ActiveTests.end(ofPlatform, Runner.PLATFORM);
        });
        end(factory);
    }

    @Test
    void onlyTheThreadOfATimeoutInheritsTheTest() throws Exception {
        TestRun run = ActiveTests.begin(Runner.SPRING, "timed", around);
        Capture capture = watch(run).capture();

        onThread("junit-timeout-thread-1", () -> {
            assertThat(ActiveTests.current()).isSameAs(run);
            assertThat(run.isOnItsOwnThread()).isFalse();
            assertThat(CurrentCapture.get()).isSameAs(capture);
        });
        onThread("pool-1-thread-1", () -> {
            assertThat(ActiveTests.current()).isNull();
            assertThat(ActiveTests.currentContext()).isSameAs(ContextHooks.NONE);
            assertThat(CurrentCapture.get()).isNull();
        });
        assertThat(run.isOnItsOwnThread()).isTrue();
        end(run);
    }

    @Test
    void aTestThatRunsOnAWaitingTestsThreadDoesNotWorkForThat() {
        TestRun waiting = ActiveTests.begin(Runner.SPRING, "waiting", around);
        Capture capture = watch(waiting).capture();

        TestRun guest = ActiveTests.begin(Runner.PLATFORM, "guest", around);
        assertThat(CurrentCapture.get()).isNull();
        ActiveTests.end(guest, Runner.PLATFORM);

        assertThat(CurrentCapture.get()).isSameAs(capture);
        end(waiting);
    }

    @Test
    void workWithNoSignOfItsOwnerIsThatOfTheInnermostCallOrElseOfTheWatchedTest() {
        assertThat(ActiveTests.hasCaptures()).isFalse();
        assertThat(ActiveTests.soleCapture()).isNull();
        TestRun run = ActiveTests.begin(Runner.SPRING, "watched", around);
        Capture test = watch(run).capture();
        assertThat(ActiveTests.hasCaptures()).isTrue();
        assertThat(ActiveTests.soleCapture()).isSameAs(test);

        Capture outer = Capture.ofCall();
        Capture inner = InATest.within(outer, Capture::ofCall);
        Capture unrelated = Capture.ofCall();
        Stream.of(outer, inner).forEach(ActiveTests::callOpened);
        assertThat(ActiveTests.soleCapture()).isSameAs(inner);
        ActiveTests.callOpened(unrelated);
        assertThat(ActiveTests.soleCapture()).isNull();
        assertThat(ActiveTests.captures()).containsExactly(outer, inner, unrelated, test);

        end(run);
        assertThat(ActiveTests.hasCaptures()).isTrue();
        Stream.of(outer, inner, unrelated).forEach(ActiveTests::callClosed);
    }

    @Test
    void andItIsNobodysWhileATestRunsOnAnotherThread() throws Exception {
        TestRun run = ActiveTests.begin(Runner.SPRING, "watched", around);
        watch(run);
        assertThat(ActiveTests.areOthersRunning()).isFalse();

        onThread("a worker", () -> {
            TestRun parallel = ActiveTests.begin(Runner.PLATFORM, "parallel", around);
            assertThat(ActiveTests.soleCapture()).isNull();
            assertThat(ActiveTests.areOthersRunning()).isTrue();
            ActiveTests.end(parallel, Runner.PLATFORM);
        });
        end(run);
    }

    @Test
    void whatIsHeldBackAndNeverClaimedIsGivenOnce() {
        Raised unclaimed = Raised.byCall(new Boom("unclaimed"));
        around.heldBack().add("first", Raised.byCall(new Boom("claimed")));
        around.heldBack().add("second", unclaimed);
        around.heldBack().claim("first");

        assertThat(around.heldBack().takeUnclaimed()).containsExactly(unclaimed);
        assertThat(around.heldBack().takeUnclaimed()).isEmpty();
    }

    @Test
    void aTestIsNamedByItsMethodUnlessItHasNone(TestInfo self) {
        Method method = self.getTestMethod().orElseThrow();
        assertThat(around.describe(getClass(), method))
                .isEqualTo(new TestMethod("ActiveTestsTest." + method.getName(), method));

        around.nameIt("A scenario");
        TestMethod scenario = around.describe(getClass(), method);
        assertThat(scenario).isEqualTo(new TestMethod("A scenario", null));
        assertThat(scenario.location()).isEmpty();
        assertThat(scenario.declaringClass()).isNull();
    }

    private LostExceptionCheck watch(TestRun run) {
        return LostExceptionCheck.begin(run, FAILING, hooks, hooks::settings, new TestMethod("by hand", null));
    }

    private static void end(TestRun run) {
        LostExceptionCheck.end(run, null);
        ActiveTests.end(run, Runner.SPRING);
    }

    private static void onThread(String name, Runnable code) throws Exception {
        FutureTask<Void> task = new FutureTask<>(code, null);
        new Thread(task, name).start();
        task.get();
    }
}
