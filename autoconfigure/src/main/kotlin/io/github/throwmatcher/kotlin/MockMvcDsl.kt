// These are inline so that the test's own bytecode names the matcher. That is how MockMvc knows to
// hold back an unhandled
// exception for it.
@file:Suppress("NOTHING_TO_INLINE")

package io.github.throwmatcher.kotlin

import io.github.throwmatcher.rule.ThrowRule
import io.github.throwmatcher.web.ThrownMatchers
import org.springframework.test.web.servlet.MockMvcResultMatchersDsl

/**
 * Expects the request to have raised a [T], whether or not a handler took it.
 *
 * ```
 * mvc.get("/orders/42").andExpect { thrown<OrderNotFound>("order 42") }
 * ```
 *
 * @param text what the message has to contain, as `ThrowRule.matching` reads it
 */
public inline fun <reified T : Throwable> MockMvcResultMatchersDsl.thrown(text: String? = null) {
    match(ThrownMatchers.thrown(exception<T>(text)))
}

/** Expects the request to have raised an exception that matches the [rule]. */
public inline fun MockMvcResultMatchersDsl.thrown(rule: ThrowRule<*>) {
    match(ThrownMatchers.thrown(rule))
}

/** Expects the request to have ended without an exception, not even one that a handler took. */
public inline fun MockMvcResultMatchersDsl.nothingThrown() {
    match(ThrownMatchers.nothingThrown())
}
