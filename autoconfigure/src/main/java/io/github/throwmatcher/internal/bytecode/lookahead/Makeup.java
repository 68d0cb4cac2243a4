package io.github.throwmatcher.internal.bytecode.lookahead;

/**
 * All that a value is made of, where the code shows that. A collection cannot make up a {@code ResultMatcher}, so
 * whichever one it gives back from nothing but our matchers and constants is one of ours.
 */
enum Makeup {
    /** A text, a number, or a collection of those, which may be empty. */
    CONSTANTS,
    /** It is itself one of our matchers. */
    MATCHER,
    /** A collection of our matchers and of constants, or something that was taken out of one. */
    MATCHERS_AND_CONSTANTS,
    /** It is itself one lambda, and not something that holds it. */
    LAMBDA,
    UNKNOWN;

    /** The makeup of a collection that holds both this and the other. */
    Makeup with(Makeup other) {
        if (!isPlain() || !other.isPlain()) {
            return UNKNOWN;
        }
        return this == CONSTANTS && other == CONSTANTS ? CONSTANTS : MATCHERS_AND_CONSTANTS;
    }

    private boolean isPlain() {
        return this != LAMBDA && this != UNKNOWN;
    }
}
