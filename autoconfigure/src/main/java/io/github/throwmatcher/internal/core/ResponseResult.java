package io.github.throwmatcher.internal.core;

import io.github.throwmatcher.internal.support.Deadline;
import java.util.function.Consumer;

/** A response that was traced back to its request, with what that request had raised by then. */
public record ResponseResult(String request, int status, Outcome outcome) implements Answer {

    @Override
    public void watch(Consumer<Outcome> watcher, Deadline deadline) {
        watcher.accept(outcome);
    }

    @Override
    public String toString() {
        return Answer.describe(request, status);
    }
}
