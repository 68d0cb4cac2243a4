package io.github.throwmatcher.internal.core;

/**
 * What became of an exception after it was raised. {@link CountingPolicy} says what each fate counts for. Where one throw has met
 * several fates, the one that is listed first here is shown.
 */
public enum Fate {
    /** Nothing of the application's caught it, or only a handler of last resort did. */
    UNCAUGHT(""),
    /** A request crashed with it, and its client got only a status. */
    BEHIND_STATUS(""),
    /** It went into a future, and nobody had read or handled that when all the work had ended. */
    UNREAD(", into a future that nobody has read"),
    /** A server's handler made a response of it, which the test may have checked. */
    HANDLED(""),
    /** It went into a future, so the application may have recovered from it. */
    IN_FUTURE(", into a future"),
    /** A listener threw it in one attempt at a message, and a later attempt may succeed. */
    IN_ATTEMPT(", in one attempt"),
    /** It was logged at ERROR. */
    LOGGED(""),
    /** It was logged at WARN, as a failure that the application has coped with usually is. */
    WARNED(", at WARN");

    private final String remark;

    Fate(String remark) {
        this.remark = remark;
    }

    /** What a report adds after the place where the exception was raised. */
    public String remark() {
        return remark;
    }
}
