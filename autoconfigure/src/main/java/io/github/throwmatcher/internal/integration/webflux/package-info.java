/** Raises what WebFlux raises, on a mock server or a real one. */
@NullMarked
package io.github.throwmatcher.internal.integration.webflux;

import org.jspecify.annotations.NullMarked;
