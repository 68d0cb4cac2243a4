package io.github.throwmatcher.kotlin

import io.github.throwmatcher.ThrowMatcher
import io.github.throwmatcher.internal.source.threads.CallElement
import io.github.throwmatcher.internal.support.Action
import io.github.throwmatcher.internal.support.OwnThreads
import io.github.throwmatcher.internal.verdict.Assertion
import io.github.throwmatcher.internal.verdict.Coroutines
import io.github.throwmatcher.internal.verdict.SuspendingAssertion
import io.github.throwmatcher.internal.verdict.Verdict
import io.github.throwmatcher.rule.ThrowRule
import java.util.concurrent.atomic.AtomicReference
import kotlin.coroutines.ContinuationInterceptor
import kotlin.coroutines.CoroutineContext
import kotlinx.coroutines.CoroutineDispatcher
import kotlinx.coroutines.CoroutineScope
import kotlinx.coroutines.Job
import kotlinx.coroutines.channels.Channel
import kotlinx.coroutines.currentCoroutineContext
import kotlinx.coroutines.ensureActive
import kotlinx.coroutines.flow.Flow
import kotlinx.coroutines.job
import kotlinx.coroutines.withContext

/**
 * Expects a [T] from a suspending call, from a coroutine that it launches in its scope, from what
 * it returns, or from its background work, and returns that exception.
 *
 * ```
 * runTest { matcher.coCatchAndMatch<Refused>("seat 7") { desk.book(7) } }
 * ```
 *
 * The call runs in the caller's own context, and a returned flow is collected there, so both keep
 * the virtual time of `runTest`. No thread is blocked. If the caller is cancelled, so is this: a
 * cancellation of the test is never a match.
 *
 * @param text what the message has to contain, as `ThrowRule.matching` reads it
 */
public suspend inline fun <reified T : Throwable> ThrowMatcher.coCatchAndMatch(
    text: String? = null,
    noinline call: suspend CoroutineScope.() -> Any?,
): T = coCatchAndMatch(exception<T>(text), call)

/** As the form with a type, for an exception that matches the [rule]. */
@Suppress("UNCHECKED_CAST") // The rule has checked the type.
public suspend fun <T : Throwable> ThrowMatcher.coCatchAndMatch(
    rule: ThrowRule<T>,
    call: suspend CoroutineScope.() -> Any?,
): T = judge(assertionOf(rule), call).deliver() as T

/**
 * Waits for a suspending call, for what it returns and for its background work, and fails if any of
 * them raises an exception.
 *
 * It does not return the call's value. As the last expression of a test, Kotlin would take that for
 * `Unit`, and drop a returned flow or `Mono` unchecked.
 */
public suspend fun ThrowMatcher.coAssertNothingThrown(call: suspend CoroutineScope.() -> Any?) {
    judge(assertionOf(null), call).deliver()
}

/**
 * It suspends only while there is something to wait for, since an idle test dispatcher lets virtual
 * time run ahead.
 */
private suspend fun judge(assertion: Assertion, call: suspend CoroutineScope.() -> Any?): Verdict {
    val context = currentCoroutineContext()
    val changes = Channel<Unit>(Channel.CONFLATED)
    val steps = SuspendingAssertion(assertion, wakerFor(context, changes))
    try {
        steps.open(call.javaClass)
        val ofCall = CallElement(steps.capture())
        val ending = endingOf(ofCall, call)
        context.ensureActive()
        steps.callEnded(Replay(ending, context.minusKey(Job) + ofCall))
        while (true) {
            val verdict = steps.verdictSoFar()
            context.ensureActive()
            if (verdict != null) {
                return verdict
            }
            changes.receive()
        }
    } finally {
        steps.close()
    }
}

/**
 * With assertions enabled, `withContext` throws a copy of the exception. Its job still has the
 * original.
 */
private suspend fun endingOf(
    ofCall: CallElement,
    call: suspend CoroutineScope.() -> Any?,
): Result<Any?> {
    val original = AtomicReference<Throwable?>()
    return try {
        Result.success(
            withContext(ofCall) {
                coroutineContext.job.invokeOnCompletion(original::set)
                call()
            }
        )
    } catch (thrown: Throwable) {
        Result.failure(original.get() ?: thrown)
    }
}

/**
 * An unconfined caller goes on in the thread that wakes it, and that must not be one of the
 * application's.
 */
private fun wakerFor(context: CoroutineContext, changes: Channel<Unit>): Runnable {
    val wake = Runnable { changes.trySend(Unit) }
    val dispatcher = context[ContinuationInterceptor] as? CoroutineDispatcher
    return if (dispatcher?.isDispatchNeeded(context) == true) wake
    else Runnable { OwnThreads.execute(wake) }
}

/** Tells the engine how the call has ended. */
private class Replay(private val ending: Result<Any?>, private val forFlows: CoroutineContext) :
    Action {
    override fun returnsValue(): Boolean = true

    override fun perform(): Any? {
        val value = ending.getOrThrow()
        return if (value is Flow<*>) Coroutines.collectedIn(forFlows, value) else value
    }
}

private fun ThrowMatcher.assertionOf(rule: ThrowRule<*>?): Assertion =
    SuspendingAssertion.assertionOf(this, rule)
