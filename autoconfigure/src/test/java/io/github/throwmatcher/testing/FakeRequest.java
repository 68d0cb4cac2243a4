package io.github.throwmatcher.testing;

import io.github.throwmatcher.internal.core.Answer;
import io.github.throwmatcher.internal.core.Raised;
import io.github.throwmatcher.internal.core.ServedRequest;
import org.jspecify.annotations.Nullable;

/** A request as the core sees one, with no server behind it. */
public record FakeRequest(
        String route,
        int status,
        boolean isChecked,
        @Nullable Raised raisedSoFar) implements ServedRequest {

    public FakeRequest(String route, int status) {
        this(route, status, false, null);
    }

    @Override
    public String toString() {
        return Answer.describe(route, status);
    }
}
