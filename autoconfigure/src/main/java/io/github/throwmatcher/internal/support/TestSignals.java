package io.github.throwmatcher.internal.support;

import java.util.Set;

/**
 * The exceptions by which a test's own tools end the test: a failed assertion, a failed assumption, Mockito's complaint about a stub,
 * and a JVM that has run out of memory. A broad rule must not take one for the application's. They go by name, since some of the
 * tools are optional.
 */
public final class TestSignals {

    private static final Set<String> SKIPS = Set.of(
            "org.opentest4j.TestAbortedException",
            "org.junit.internal.AssumptionViolatedException",
            "org.testng.SkipException");
    private static final Set<String> FAILURES = Set.of(
            "java.lang.AssertionError", "java.lang.OutOfMemoryError", "org.mockito.exceptions.base.MockitoException");

    private TestSignals() {}

    /** Whether the class is the root of one kind of signal. */
    public static boolean isRoot(Class<?> type) {
        return SKIPS.contains(type.getName()) || FAILURES.contains(type.getName());
    }

    public static boolean isOne(Throwable exception) {
        return isSkip(exception) || ByName.isA(exception, FAILURES.toArray(String[]::new));
    }

    /** Whether the test is skipped with it, and has not failed. */
    public static boolean isSkip(Throwable exception) {
        return ByName.isA(exception, SKIPS.toArray(String[]::new));
    }
}
