package io.github.throwmatcher.kotlin

import io.github.throwmatcher.ThrowMatcher
import io.github.throwmatcher.ValueCall
import io.github.throwmatcher.rule.ThrowRule
import kotlin.time.Duration
import kotlin.time.toJavaDuration

/**
 * A rule that matches [T] and its subtypes.
 *
 * @param text what the message has to contain, as `ThrowRule.matching` reads it
 */
public inline fun <reified T : Throwable> exception(text: String? = null): ThrowRule<T> {
    val ofType = ThrowRule.exception(T::class.java)
    return if (text == null) ofType else ofType.matching(text)
}

/** A matcher that waits this long at most after the call. It is real time, also in `runTest`. */
public fun ThrowMatcher.within(timeout: Duration): ThrowMatcher = within(timeout.toJavaDuration())

/** A matcher whose failure reports carry this description. In Kotlin, `as` would need backticks. */
public fun ThrowMatcher.describedAs(description: String): ThrowMatcher = `as`(description)

/**
 * Expects a [T] from the call, from the future, publisher or flow that it returns, or from its
 * background work, and returns that exception.
 *
 * ```
 * matcher.catchAndMatch<OrderNotFound>("order 42") { orders.find(42) }
 * ```
 *
 * This blocks the thread while it waits. In a coroutine, use [coCatchAndMatch].
 *
 * @param text what the message has to contain, as `ThrowRule.matching` reads it
 */
public inline fun <reified T : Throwable> ThrowMatcher.catchAndMatch(
    text: String? = null,
    noinline call: () -> Any?,
): T = catchAndMatch(exception<T>(text), call)

/**
 * Expects an exception that matches the [rule], from the call, its result or its background work,
 * and returns it.
 */
public fun <T : Throwable> ThrowMatcher.catchAndMatch(rule: ThrowRule<T>, call: () -> Any?): T =
    catchAndMatch(ValueCall<Any?> { call() }, rule)
