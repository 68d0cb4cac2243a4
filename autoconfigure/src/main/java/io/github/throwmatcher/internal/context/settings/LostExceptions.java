package io.github.throwmatcher.internal.context.settings;

/** What becomes of an exception in a test's background work that no assertion has asked about. */
public enum LostExceptions {
    IGNORE,
    REPORT,
    FAIL
}
