package com.example.consumer

import io.github.throwmatcher.FailOnLostExceptions
import io.github.throwmatcher.ThrowMatcher
import io.github.throwmatcher.kotlin.coAssertNothingThrown
import io.github.throwmatcher.kotlin.coCatchAndMatch
import io.github.throwmatcher.kotlin.exception
import io.github.throwmatcher.kotlin.within
import kotlin.concurrent.thread
import kotlin.time.Duration.Companion.hours
import kotlin.time.Duration.Companion.milliseconds
import kotlinx.coroutines.CoroutineName
import kotlinx.coroutines.Dispatchers
import kotlinx.coroutines.ExperimentalCoroutinesApi
import kotlinx.coroutines.TimeoutCancellationException
import kotlinx.coroutines.awaitCancellation
import kotlinx.coroutines.delay
import kotlinx.coroutines.flow.MutableSharedFlow
import kotlinx.coroutines.flow.asFlow
import kotlinx.coroutines.flow.flow
import kotlinx.coroutines.launch
import kotlinx.coroutines.test.UnconfinedTestDispatcher
import kotlinx.coroutines.test.currentTime
import kotlinx.coroutines.test.runTest
import kotlinx.coroutines.withContext
import kotlinx.coroutines.withTimeout
import kotlinx.coroutines.withTimeoutOrNull
import org.assertj.core.api.Assertions.assertThat
import org.junit.jupiter.api.Test
import org.springframework.beans.factory.annotation.Autowired
import org.springframework.boot.test.context.SpringBootTest

@OptIn(ExperimentalCoroutinesApi::class)
@SpringBootTest
class SuspendingTest {
    @Autowired lateinit var matcher: ThrowMatcher
    @Autowired lateinit var desk: Desk

    @Test
    fun `a suspending call is refused`() = runTest {
        matcher.coCatchAndMatch<Refused>("with 7") { desk.refuseInAnHour() }

        matcher.coAssertNothingThrown { desk.accept() }
    }

    @Test
    fun `virtual time passes only for the call and its flow`() = runTest {
        withTimeout(3.hours) {
            matcher.coCatchAndMatch<Refused> { desk.refuseInAnHour() }
            matcher.coCatchAndMatch<Refused> { flow { emit(desk.refuseInAnHour()) } }
            matcher.coCatchAndMatch<Refused> { desk.refuseLater() }
        }

        assertThat(currentTime).isEqualTo(2.hours.inWholeMilliseconds)
    }

    @Test
    fun `the call keeps the caller's thread and context`() =
        runTest(UnconfinedTestDispatcher() + CoroutineName("own")) {
            val caller = Thread.currentThread()
            matcher.coAssertNothingThrown {
                assertThat(Thread.currentThread()).isSameAs(caller)
                assertThat(coroutineContext[CoroutineName]?.name).isEqualTo("own")
            }
            matcher.coCatchAndMatch<Refused> { desk.refuseInBackground() }
        }

    @Test
    fun `the very exception comes back, also from a child`() = runTest {
        val own = IllegalStateException("own")

        assertThat(matcher.coCatchAndMatch<IllegalStateException> { throw own }).isSameAs(own)
        assertThat(
                matcher.coCatchAndMatch(exception<IllegalStateException>()) { launch { throw own } }
            )
            .isSameAs(own)
    }

    @Test
    fun `each way to pass can fail`() {
        fails("A different") {
            runTest { matcher.coCatchAndMatch<Refused>("with 8") { desk.refuseInAnHour() } }
        }
        fails("Nothing was thrown") {
            runTest { matcher.coCatchAndMatch<Refused> { delay(1.hours) } }
        }
        fails("An exception was thrown") {
            runTest { matcher.coAssertNothingThrown { desk.refuseLater() } }
        }
        fails("An exception was thrown") {
            runTest {
                matcher.coAssertNothingThrown {
                    withContext(Dispatchers.IO) { desk.refuseInBackground() }
                }
            }
        }
    }

    @Test
    fun `no endless flow hangs the test`() {
        val ticking = flow {
            while (true) {
                delay(1)
                emit(1)
            }
        }
        for (endless in listOf(MutableSharedFlow(), ticking, generateSequence { 1 }.asFlow())) {
            fails("Timed out") {
                runTest { matcher.within(50.milliseconds).coAssertNothingThrown { endless } }
            }
        }
    }

    @Test
    fun `the call's own timeout may match, and the test's cancellation never does`() = runTest {
        matcher.coCatchAndMatch<TimeoutCancellationException> {
            withTimeout(1.hours) { awaitCancellation() }
        }

        assertThat(
                withTimeoutOrNull(1.hours) {
                    matcher.coCatchAndMatch<Exception> { awaitCancellation() }
                }
            )
            .isNull()
        assertThat(
                withTimeoutOrNull(1.hours) {
                    matcher.coCatchAndMatch<Exception> { MutableSharedFlow<Int>() }
                }
            )
            .isNull()
    }

    @Test
    fun `a sibling's work is not the call's`() = runTest {
        launch {
            delay(1)
            desk.refuseInBackground()
        }
        matcher.coAssertNothingThrown { delay(1.hours) }
    }
}

/** With no context, the annotation follows threads, and so the test's own coroutine too. */
@FailOnLostExceptions
class WatchedSuspendingTest {
    @Test
    fun `the call's work stays the call's after it has been suspended`() = runTest {
        ThrowMatcher.create().coCatchAndMatch<Refused> {
            delay(1)
            thread { throw Refused(1) }
        }
    }
}
