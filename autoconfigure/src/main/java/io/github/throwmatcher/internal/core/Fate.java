package io.github.throwmatcher.internal.core;

/** What became of an exception after it was raised. {@link CountingPolicy} says what each fate counts for. */
public enum Fate {
    /** Nothing of the application's caught it, or only a handler of last resort did. */
    UNCAUGHT,

    /** It went into a future, so the application may have recovered from it. */
    IN_FUTURE,

    /** It went into a future, and nobody had read or handled that when all the work had ended. */
    UNREAD,

    /** A listener threw it in one attempt at a message, and a later attempt may succeed. */
    IN_ATTEMPT,

    /** A server had no handler for it, and its client got only a status. */
    BEHIND_STATUS,

    /** A server's handler made a response of it, which the test may have checked. */
    HANDLED,

    /** It was logged at ERROR. */
    LOGGED,

    /** It was logged at WARN, as a failure that the application has coped with usually is. */
    WARNED
}
