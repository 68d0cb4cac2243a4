package io.github.throwmatcher.web;

import io.github.throwmatcher.testing.Boom;

/** An exception that the test applications have an {@code @ExceptionHandler} for. */
public class Handled extends Boom {

    public Handled(String message) {
        super(message);
    }
}
