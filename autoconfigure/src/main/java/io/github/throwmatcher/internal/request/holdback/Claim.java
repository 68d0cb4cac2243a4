package io.github.throwmatcher.internal.request.holdback;

/** How sure it is that a response goes on to a matcher, from least to most. */
enum Claim {
    NONE,
    /** A matcher follows, but a branch may lead past it. */
    POSSIBLE,
    CERTAIN;

    Claim atMost(Claim other) {
        return compareTo(other) <= 0 ? this : other;
    }

    Claim atLeast(Claim other) {
        return compareTo(other) >= 0 ? this : other;
    }

    /** Where either may hold: after two paths meet, or for two calls on one line, which a stack trace cannot tell apart. */
    Claim or(Claim other) {
        return this == other ? this : POSSIBLE;
    }
}
