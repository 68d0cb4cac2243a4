package io.github.throwmatcher.testing;

/** The exception that tests expect. */
public class Boom extends RuntimeException {

    public Boom(String message) {
        super(message);
    }

    public Boom(String message, Throwable cause) {
        super(message, cause);
    }
}
