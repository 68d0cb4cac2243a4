package io.github.throwmatcher.internal.run.active;

/** Who tells of a test's start and end. Several may tell of the same test, in any order. */
public enum Runner {
    /** A launcher of the JUnit Platform, which hears of every test but cannot fail one. */
    PLATFORM,

    /** Spring's test framework, under any test engine. */
    SPRING,

    /** The JUnit Jupiter extension behind {@code @FailOnLostExceptions}. */
    ANNOTATION
}
