package com.example.consumer

import io.github.throwmatcher.ThrowMatcher
import io.github.throwmatcher.ValueCall
import java.time.Duration
import kotlinx.coroutines.CoroutineScope
import kotlinx.coroutines.CoroutineStart
import kotlinx.coroutines.Dispatchers
import kotlinx.coroutines.SupervisorJob
import kotlinx.coroutines.async
import kotlinx.coroutines.awaitCancellation
import kotlinx.coroutines.delay
import kotlinx.coroutines.flow.flow
import kotlinx.coroutines.launch
import org.assertj.core.api.Assertions.assertThatThrownBy
import org.junit.jupiter.api.Test

class CoroutinesTest {
    private val matcher = ThrowMatcher.create()
    private val scope = CoroutineScope(SupervisorJob() + Dispatchers.Default)

    private fun assertAwaited(start: (suspend () -> Unit) -> Any) {
        val failing = ValueCall {
            start {
                delay(1)
                throw Refused(7)
            }
        }
        matcher.catchAndMatch(failing, Refused::class.java)
        assertThatThrownBy { matcher.assertNothingThrown(failing) }
            .hasMessageStartingWith("An exception was thrown")
        assertThatThrownBy { matcher.catchAndMatch({ start { delay(1) } }) }
            .hasMessageStartingWith("Nothing was thrown")
        assertThatThrownBy {
                matcher.within(Duration.ofMillis(40)).assertNothingThrown<Any> {
                    start { awaitCancellation() }
                }
            }
            .hasMessageStartingWith("Timed out")
    }

    @Test fun `a Deferred is awaited`() = assertAwaited { scope.async { it() } }

    @Test
    fun `a lazy Job is started and joined`() = assertAwaited {
        scope.launch(start = CoroutineStart.LAZY) { it() }
    }

    @Test fun `a Flow is collected`() = assertAwaited { flow { emit(it()) } }
}
