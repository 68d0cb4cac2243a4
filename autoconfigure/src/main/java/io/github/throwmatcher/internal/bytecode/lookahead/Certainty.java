package io.github.throwmatcher.internal.bytecode.lookahead;

/** How sure it is that a response goes on to a matcher, from least to most. */
enum Certainty {
    NONE,
    /** A matcher follows, but a branch may lead past it. */
    POSSIBLE,
    CERTAIN;

    Certainty atMost(Certainty other) {
        return compareTo(other) <= 0 ? this : other;
    }

    Certainty atLeast(Certainty other) {
        return compareTo(other) >= 0 ? this : other;
    }

    /** Where either may hold: after two paths meet, or for two calls on one line, which a stack trace cannot tell apart. */
    Certainty or(Certainty other) {
        return this == other ? this : POSSIBLE;
    }
}
