package io.github.throwmatcher.internal.support;

/** A regular expression has overflowed the stack or run for too long, so the rule that has it cannot be checked. */
public final class RunawayPatternException extends IllegalStateException {

    public RunawayPatternException(String message) {
        super(message);
    }
}
