package io.github.throwmatcher.internal.assertion.lost;

import io.github.throwmatcher.internal.capture.Capture;
import io.github.throwmatcher.internal.capture.Running;
import java.lang.ref.WeakReference;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Makes a test's capture that of its thread, and of any thread on which the test framework runs its body under a
 * timeout. The framework waits for such a thread, and starts a new one each time, so here inheritance is exact.
 */
final class TestThreads {

    /** JUnit Jupiter's, JUnit 4's and TestNG's. */
    private static final Pattern UNDER_TIMEOUT =
            Pattern.compile("junit-timeout-thread-\\d+|Time-limited test|TestNG-method=.*");

    /** Weak, because every thread that the test happens to start inherits it. */
    private static final InheritableThreadLocal<@Nullable WeakReference<Capture>> OF_TEST =
            new InheritableThreadLocal<>();

    static {
        Capture.startThreadsWith(TestThreads::inherited);
    }

    private final @Nullable WeakReference<Capture> outerTest = OF_TEST.get();
    private final @Nullable Capture outer = Capture.current();

    private final @Nullable Capture outerWatched;

    private TestThreads(@Nullable Capture test) {
        outerWatched = Running.watch(test);
        OF_TEST.set(new WeakReference<>(test));
        Capture.restore(test);
    }

    /** With null, the thread runs a test that is not watched. */
    static TestThreads enter(@Nullable Capture test) {
        return new TestThreads(test);
    }

    void leave() {
        OF_TEST.set(outerTest);
        Capture.restore(outer);
        Running.watch(outerWatched);
    }

    private static @Nullable Capture inherited() {
        WeakReference<Capture> test = OF_TEST.get();
        return test != null
                        && UNDER_TIMEOUT
                                .matcher(Thread.currentThread().getName())
                                .matches()
                ? test.get()
                : null;
    }
}
