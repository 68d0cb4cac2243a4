/** WebFlux, on a mock server or a real one, and WebTestClient. */
@NullMarked
package io.github.throwmatcher.internal.source.webflux;

import org.jspecify.annotations.NullMarked;
