package com.example.consumer

import io.github.throwmatcher.ThrowMatcher
import io.github.throwmatcher.rule.ThrowRule.exception
import io.github.throwmatcher.web.ThrownMatchers.nothingThrown
import io.github.throwmatcher.web.ThrownMatchers.thrown
import jakarta.servlet.ServletException
import kotlin.time.Duration.Companion.hours
import kotlinx.coroutines.delay
import kotlinx.coroutines.flow.Flow
import kotlinx.coroutines.flow.catch
import kotlinx.coroutines.flow.flow
import kotlinx.coroutines.runBlocking
import kotlinx.coroutines.yield
import org.junit.jupiter.api.Assertions.assertEquals
import org.junit.jupiter.api.Test
import org.junit.jupiter.api.assertThrows
import org.springframework.beans.factory.annotation.Autowired
import org.springframework.boot.autoconfigure.SpringBootApplication
import org.springframework.boot.test.context.SpringBootTest
import org.springframework.scheduling.annotation.Async
import org.springframework.scheduling.annotation.EnableAsync
import org.springframework.test.web.servlet.MockMvc
import org.springframework.test.web.servlet.get
import org.springframework.web.bind.annotation.GetMapping
import org.springframework.web.bind.annotation.RestController
import reactor.core.publisher.Mono

class Refused(val code: Int) : RuntimeException("refused with $code")

@SpringBootApplication @EnableAsync open class Application

@RestController
open class Desk {
    @GetMapping("/ok") open fun accept() = "ok"

    @GetMapping("/refused") open fun refuse(): String = throw Refused(7)

    open fun refuseLater(): Mono<String> = Mono.error(Refused(7))

    open suspend fun refuseInAnHour(): String {
        delay(1.hours)
        throw Refused(7)
    }

    @Async
    open fun refuseInBackground() {
        refuse()
    }
}

@SpringBootTest
@WithClients
class KotlinTest {
    @Autowired lateinit var matcher: ThrowMatcher
    @Autowired lateinit var mvc: MockMvc
    @Autowired lateinit var desk: Desk

    @Test
    fun `the bean takes Kotlin lambdas`() {
        val refused = matcher.catchAndMatch({ desk.refuse() }, Refused::class.java)
        matcher.catchAndMatch({ desk.refuseLater() }, Refused::class.java, "with 7")
        matcher.catchAndMatch({ desk.refuseInBackground() }, Refused::class.java)

        assertEquals(7, refused.code)
        matcher.catchAndMatch(
            desk::refuseLater,
            exception(Refused::class.java).withProperty("code", 7),
        )
    }

    @Test
    fun `a returned Mono is not dropped`() {
        assertEquals("ok", matcher.assertNothingThrown { desk.accept() })
        assertThrows<AssertionError> {
            matcher.assertNothingThrown { desk.refuseLater() }
            println("not reached")
        }
    }

    @Test
    fun `at the end of a Unit lambda the type has to be named`() {
        val inferredAsUnit: () -> Unit = { matcher.assertNothingThrown { desk.refuseLater() } }
        val named: () -> Unit = { matcher.assertNothingThrown<Any> { desk.refuseLater() } }

        val report = assertThrows<AssertionError>(inferredAsUnit).message
        assertEquals(
            """
            The call's result was dropped
              expected : no exception
              reason   : Kotlin inferred Unit for the call, so the Mono at its end was never waited for
              fix      : name a type: assertNothingThrown<Any> { … }
            """
                .trimIndent(),
            report,
        )
        assertEquals(Refused::class.java, assertThrows<AssertionError>(named).cause?.javaClass)
    }

    @Test
    fun `a Flow that runBlocking gives is not dropped either`() {
        val inferredAsUnit: () -> Unit = { matcher.assertNothingThrown { runBlocking { rows() } } }
        val named: () -> Unit = { matcher.assertNothingThrown<Any> { runBlocking { rows() } } }
        val collected: () -> Unit = {
            matcher.assertNothingThrown { runBlocking { rows().catch {}.collect {} } }
        }

        assertEquals(true, assertThrows<AssertionError>(inferredAsUnit).message?.contains("Flow"))
        assertEquals(Refused::class.java, assertThrows<AssertionError>(named).cause?.javaClass)
        collected()
    }

    private suspend fun rows(): Flow<Int> {
        yield()
        return flow { throw Refused(7) }
    }

    @Test
    fun `thrown without match in the MockMvc DSL is no pass`() {
        val report = assertThrows<AssertionError> { mvc.get("/ok").andExpect { thrown() } }.message

        assertEquals("A matcher was created and never applied", report?.lines()?.first())
    }

    @Test
    fun `a dropped value that cannot fail does no harm`() {
        val inferredAsUnit: () -> Unit = { matcher.assertNothingThrown { desk.accept() } }

        inferredAsUnit()
    }

    @Test
    fun `thrown works in the MockMvc DSL`() {
        mvc.get("/refused").andExpect { match(thrown(Refused::class.java)) }

        mvc.get("/ok").andExpect { match(nothingThrown()) }
        assertThrows<AssertionError> { mvc.get("/ok").andExpect { match(thrown()) } }
        assertThrows<ServletException> { mvc.get("/refused") }
        assertThrows<AssertionError> { matcher.catchAndMatch { mvc.get("/ok") } }
        matcher.assertNothingThrown { mvc.get("/ok") }
    }
}
