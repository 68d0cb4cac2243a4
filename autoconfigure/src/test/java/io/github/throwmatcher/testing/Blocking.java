package io.github.throwmatcher.testing;

import java.time.Duration;
import reactor.core.publisher.Mono;

/** A helper of the kind that many test classes share. */
public final class Blocking {

    private Blocking() {}

    public static <T> T briefly(Mono<T> mono) {
        return mono.block(Duration.ofMillis(1));
    }
}
