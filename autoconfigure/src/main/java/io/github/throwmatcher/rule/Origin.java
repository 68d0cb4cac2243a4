package io.github.throwmatcher.rule;

/** Where an exception came from. Origins are judged in this order, so timing never changes a verdict. */
public enum Origin {
    /** The call itself threw. */
    CALL,
    /** The future, publisher or web exchange that the call returned failed. */
    RESULT,
    /** Work that the call started, at any depth, raised an exception that no caller can catch. */
    BACKGROUND
}
