package io.github.throwmatcher.internal.context;

/** What becomes of an exception in a test's background work that no assertion has asked about. */
public enum LostExceptions {
    IGNORE,
    REPORT,
    FAIL
}
