package com.example.consumer

import io.github.throwmatcher.Call
import io.github.throwmatcher.ThrowMatcher
import kotlin.concurrent.thread
import kotlinx.coroutines.CoroutineScope
import kotlinx.coroutines.Dispatchers
import kotlinx.coroutines.NonCancellable
import kotlinx.coroutines.SupervisorJob
import kotlinx.coroutines.async
import kotlinx.coroutines.awaitAll
import kotlinx.coroutines.coroutineScope
import kotlinx.coroutines.delay
import kotlinx.coroutines.flow.flow
import kotlinx.coroutines.flow.launchIn
import kotlinx.coroutines.future.future
import kotlinx.coroutines.launch
import kotlinx.coroutines.withContext
import kotlinx.coroutines.withTimeoutOrNull
import org.assertj.core.api.Assertions.assertThat
import org.assertj.core.api.Assertions.assertThatThrownBy
import org.junit.jupiter.api.Test

class LaunchTest {
    private val matcher = ThrowMatcher.create()
    private val scope = CoroutineScope(SupervisorJob() + Dispatchers.Default)

    private fun assertFollowed(start: (() -> Unit) -> Unit) {
        val failing = Call { start { throw Refused(7) } }
        matcher.catchAndMatch(failing, Refused::class.java)
        assertThatThrownBy { matcher.assertNothingThrown(failing) }
            .hasMessageContaining("LaunchTest.kt")
        var ended = false
        matcher.assertNothingThrown(Call { start { ended = true } })
        assertThat(ended).isTrue()
    }

    @Test
    fun `a child of a launch`() = assertFollowed { task ->
        scope.launch {
            launch {
                delay(5)
                task()
            }
        }
    }

    @Test
    fun `a dropped future`() = assertFollowed { task ->
        scope.future {
            delay(5)
            task()
        }
    }

    @Test
    fun `work that cannot be cancelled`() = assertFollowed { task ->
        scope.launch {
            withContext(NonCancellable) {
                delay(5)
                thread { task() }
            }
        }
    }

    @Test
    fun `awaitAll reads the failures of all that it awaits`() {
        matcher.assertNothingThrown(
            Call {
                scope.launch {
                    runCatching { List(3) { scope.async { throw Refused(7) } }.awaitAll() }
                }
            }
        )
    }

    @Test
    fun `a thread inside withContext`() = assertFollowed { task ->
        scope.launch {
            withContext(Dispatchers.IO) {
                delay(5)
                thread { task() }
            }
        }
    }

    @Test
    fun `after a long delay that was cut short`() = assertFollowed { task ->
        scope.launch {
            withTimeoutOrNull(5) { delay(600_000) }
            task()
        }
    }

    @Test
    fun `an async that nobody awaits`() = assertFollowed { task ->
        scope.async {
            delay(5)
            task()
        }
    }

    @Test
    fun `a flow in a scope`() = assertFollowed { task ->
        flow {
                delay(5)
                emit(task())
            }
            .launchIn(scope)
    }

    @Test
    fun `a failure that a parent caught is no failure`() {
        matcher.assertNothingThrown(
            Call { scope.launch { runCatching { coroutineScope { async { throw Refused(7) } } } } }
        )
    }
}
