// Inline for the same reason as those for MockMvc.
@file:Suppress("NOTHING_TO_INLINE")

package io.github.throwmatcher.kotlin

import io.github.throwmatcher.web.ThrownMatchers
import org.springframework.test.web.reactive.server.WebTestClient.ResponseSpec

/**
 * Expects the request to have raised a [T], whether or not a handler took it. More expectations may
 * follow.
 *
 * ```
 * client.get().uri("/prices/Z9").exchange().expectThrown<PricingException>().expectStatus().isNotFound()
 * ```
 *
 * @param text what the message has to contain, as `ThrowRule.matching` reads it
 */
public inline fun <reified T : Throwable> ResponseSpec.expectThrown(
    text: String? = null
): ResponseSpec {
    ThrownMatchers.thrown(exception<T>(text)).verify(this)
    return this
}

/** Expects the request to have ended without an exception, not even one that a handler took. */
public inline fun ResponseSpec.expectNothingThrown(): ResponseSpec {
    ThrownMatchers.nothingThrown().verify(this)
    return this
}
