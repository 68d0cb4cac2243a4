package io.github.throwmatcher.internal.run.active;

import io.github.throwmatcher.internal.context.ContextHooks;
import io.github.throwmatcher.internal.core.Capture;
import io.github.throwmatcher.internal.core.CurrentCapture;
import io.github.throwmatcher.internal.core.Scope;
import java.lang.ref.WeakReference;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** All the tests and assertions that are running in this JVM, and the test that each thread is running. */
public final class ActiveTests {

    /**
     * Each thread's test. It is inherited, since a runner moves a test with a timeout to a new thread. It is weak, because
     * every other thread that the test happens to start inherits it too.
     */
    private static final InheritableThreadLocal<@Nullable WeakReference<TestRun>> OF_THREAD =
            new InheritableThreadLocal<>();

    /** The latest comes first. */
    private static final List<TestRun> RUNS = new CopyOnWriteArrayList<>();

    static {
        // Under a timeout, a runner moves the test's body to a new thread.
        Scope.onNewThreads(ActiveTests::enterWatchedTest);
    }

    /** The open assertions, in the order of their opening. */
    private static final Set<Capture> CALLS = Collections.synchronizedSet(new LinkedHashSet<>());

    private ActiveTests() {}

    /** The test that this thread is running. Background work has none, although it may have a capture. */
    public static @Nullable TestRun current() {
        WeakReference<TestRun> reference = OF_THREAD.get();
        TestRun run = reference == null ? null : reference.get();
        Thread thread = Thread.currentThread();
        return run != null && !run.hasEnded() && (thread.equals(run.thread()) || runsTestUnderTimeout(thread.getName()))
                ? run
                : null;
    }

    public static ContextHooks currentContext() {
        TestRun run = current();
        return run == null ? ContextHooks.NONE : run.context();
    }

    /** The class of the test that this thread is running, where a runner has told of it. */
    public static Class<?> currentClassOr(Class<?> otherwise) {
        TestRun run = current();
        return Objects.requireNonNullElse(run == null ? null : run.testClass(), otherwise);
    }

    /** A runner tells of a test. That is this thread's current run, if another runner has told of the same test first. */
    public static TestRun begin(Runner runner, @Nullable String method, @Nullable TestRun parent) {
        TestRun current = current();
        return current != null && current.join(runner, method) ? current : start(new TestRun(runner, method, parent));
    }

    /** Begins the run of a class, a factory or a dynamic test, of which no other runner can have told first. */
    public static TestRun beginOwn(Runner runner, @Nullable String method, @Nullable TestRun parent) {
        TestRun run = new TestRun(runner, method, parent);
        TestRun current = current();
        // TestNG prepares a test with Spring, and only then tells the platform of the containers around that test.
        if (runner != Runner.PLATFORM || current == null || current.isKnownTo(runner)) {
            return start(run);
        }
        RUNS.add(0, run);
        return run;
    }

    public static void end(TestRun run, Runner runner) {
        if (run.leave(runner)) {
            RUNS.remove(run);
        }
    }

    /** Makes a thread that has just begun work for a watched test, if that test's body was moved to it. */
    private static void enterWatchedTest() {
        Capture test = captureOf(current());
        if (test != null) {
            CurrentCapture.enter(test);
        }
    }

    /** Whether a test is running on another thread, as in parallel mode. */
    public static boolean areOthersRunning() {
        return RUNS.stream().anyMatch(run -> run.isBusy() && !run.isOnItsOwnThread());
    }

    public static void callOpened(Capture call) {
        CALLS.add(call);
    }

    public static void callClosed(Capture call) {
        CALLS.remove(call);
    }

    /** Whether any assertion or watched test is open. */
    public static boolean hasCaptures() {
        return captures().findAny().isPresent();
    }

    /** Those of the open assertions and of the watched tests. */
    public static Stream<Capture> captures() {
        return Stream.concat(
                List.copyOf(CALLS).stream(),
                RUNS.stream().map(ActiveTests::captureOf).filter(Objects::nonNull));
    }

    /**
     * Who must have started work that arrives with no sign of its owner: the innermost open assertion, or else the watched
     * test. Null if there is neither, and if another test or an unrelated assertion is running too.
     */
    public static @Nullable Capture soleCapture() {
        Capture innermost = null;
        for (Capture call : List.copyOf(CALLS)) {
            if (innermost != null && !call.isInside(innermost)) {
                return null;
            }
            innermost = call;
        }
        List<TestRun> busy = RUNS.stream().filter(TestRun::isBusy).toList();
        if (busy.stream().map(TestRun::thread).distinct().count() > 1) {
            return null;
        }
        return innermost != null || busy.isEmpty() ? innermost : captureOf(busy.get(0));
    }

    /** In parallel mode a thread that waits for one test may run another meanwhile, and must not lend it its capture. */
    private static TestRun start(TestRun run) {
        LeftRunning.anotherTestBegins();
        WeakReference<TestRun> before = OF_THREAD.get();
        Capture own = captureOf(run);
        Scope scope = Objects.equals(own, CurrentCapture.get()) ? null : CurrentCapture.enter(own);
        OF_THREAD.set(new WeakReference<>(run));
        RUNS.add(0, run);
        run.atEnd(ended -> {
            WeakReference<TestRun> now = OF_THREAD.get();
            if (now != null && now.refersTo(run)) {
                OF_THREAD.set(before);
            }
            if (scope != null) {
                scope.close();
            }
        });
        return run;
    }

    /** The threads on which JUnit Jupiter, JUnit 4 and TestNG run a test's body under a timeout. */
    private static boolean runsTestUnderTimeout(String thread) {
        return thread.startsWith("junit-timeout-thread-")
                || thread.equals("Time-limited test")
                || thread.startsWith("TestNG-method=");
    }

    private static @Nullable Capture captureOf(@Nullable TestRun run) {
        TestRun.Watch check = run == null ? null : run.check();
        return check == null ? null : check.capture();
    }
}
