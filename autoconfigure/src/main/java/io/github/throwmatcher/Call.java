package io.github.throwmatcher;

/** Code under test that returns nothing. It runs once, on the thread that makes the assertion. */
@FunctionalInterface
public interface Call {

    /** Runs the code. */
    void run() throws Throwable;
}
