package io.github.throwmatcher.internal.verdict.expected;

import io.github.throwmatcher.internal.bytecode.DroppedResult;
import io.github.throwmatcher.internal.core.Result;
import org.jspecify.annotations.Nullable;

/** What a call that did not throw gave back, and the result in it, if there is one. */
public record Returned(
        boolean fromCall,
        boolean hasValue,
        @Nullable Object value,
        @Nullable Result result,
        @Nullable DroppedResult dropped) {

    public static final Returned NOTHING = new Returned(true, false, null, null, null);

    public Returned with(Result other) {
        return new Returned(fromCall, hasValue, value, other, dropped);
    }

    /** A web matcher gets a response with no call around it, and so has no background. */
    public static Returned toMatcher(Result request) {
        return new Returned(false, true, null, request, null);
    }
}
