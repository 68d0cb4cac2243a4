/** Requests to WebFlux, and WebTestClient on any server. */
@NullMarked
package io.github.throwmatcher.internal.capture.reactive;

import org.jspecify.annotations.NullMarked;
