package io.github.throwmatcher.internal.core;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.throwmatcher.testing.Boom;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** A future that stands in for a listener's result, so that the container's callbacks run as the sender's work. */
@SuppressWarnings("FutureReturnValueIgnored")
class RelayTest {
    private final Capture capture = Capture.standalone();
    private final CompletableFuture<String> result = new CompletableFuture<>();
    private final AtomicBoolean hadValue = new AtomicBoolean();
    private final CompletableFuture<Object> relay =
            Relay.ofListenerResult(result, capture.start("a listener"), () -> hadValue.set(true));

    @AfterEach
    void close() {
        capture.close();
    }

    @Test
    void aValueIsPassedOnAndEndsTheWork() {
        assertThat(capture.workHasEnded()).isFalse();

        result.complete("done");

        assertThat(relay).isCompletedWithValue("done");
        assertThat(hadValue).isTrue();
        assertThat(capture.workHasEnded()).isTrue();
        assertThat(raised()).isEmpty();
    }

    @Test
    void aFailureIsPassedOnAndFailsTheWork() {
        result.completeExceptionally(new Boom("failed"));

        assertThat(relay).isCompletedExceptionally();
        assertThat(hadValue).isFalse();
        assertThat(raised()).containsExactly("failed");
    }

    @Test
    void cancellingTheRelayCancelsTheResultAndIsNoFailure() {
        relay.cancel(true);

        assertThat(result).isCancelled();
        assertThat(capture.workHasEnded()).isTrue();
        assertThat(raised()).isEmpty();
    }

    @Test
    void aCallbackThatThrowsFailsTheWork() {
        relay.whenComplete((value, failure) -> {
            throw new Boom("in whenComplete");
        });
        relay.handle((value, failure) -> {
            throw new Boom("in handle");
        });

        result.complete("done");

        assertThat(raised()).containsExactlyInAnyOrder("in whenComplete", "in handle");
    }

    private List<String> raised() {
        return capture.record().open().stream()
                .map(entry -> entry.sightings().get(0).core().getMessage())
                .toList();
    }
}
