package io.github.throwmatcher.internal.request.holdback;

/**
 * An instruction that bears on where a response goes.
 *
 * @param name of the method, for a call
 * @param slot of the variable, for a load or a store
 */
record Step(Kind kind, int line, String name, int slot) {

    enum Kind {
        /** A call that gives a value. */
        CALL,
        /** A call that sends a request. */
        REQUEST,
        /** Any use of a {@code ThrownMatcher}. */
        MATCHER,
        LOAD,
        STORE,
        RETURN,
        /** The end of a statement. */
        DISCARD,
        BRANCH,
        /** The method ends without a value. */
        EXIT
    }

    Step as(Kind other) {
        return new Step(other, line, name, slot);
    }

    /** A lambda is called through its interface, by a name that the stack does not show. */
    boolean isCallOf(String method, int onLine) {
        return line == onLine
                && !name.isEmpty()
                && (name.equals(method) || (method.startsWith("lambda$") && kind == Kind.CALL));
    }
}
