package io.github.throwmatcher.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.github.throwmatcher.Call;
import java.time.Duration;
import org.opentest4j.AssertionFailedError;

/** The one way in which tests look at a failing assertion. */
public final class Failures {

    /** For assertions that must time out. Nothing that must finish is held to it. */
    public static final Duration BRIEFLY = Duration.ofMillis(40);

    private Failures() {}

    public static Failure failureOf(Call assertion) {
        Throwable thrown = catchThrowable(assertion::run);
        assertThat(thrown).as("the assertion's failure").isInstanceOf(AssertionFailedError.class);
        return new Failure((AssertionFailedError) thrown);
    }

    public static Call throwing(Throwable exception) {
        return () -> {
            throw exception;
        };
    }
}
