package com.example.consumer

import io.github.throwmatcher.ThrowMatcher
import io.github.throwmatcher.kotlin.catchAndMatch
import io.github.throwmatcher.kotlin.describedAs
import io.github.throwmatcher.kotlin.exception
import io.github.throwmatcher.kotlin.expectNothingThrown
import io.github.throwmatcher.kotlin.expectThrown
import io.github.throwmatcher.kotlin.nothingThrown
import io.github.throwmatcher.kotlin.thrown
import io.github.throwmatcher.kotlin.within
import io.github.throwmatcher.rule.ThrowRule.inChain
import java.io.IOException
import java.util.concurrent.CompletableFuture
import kotlin.time.Duration.Companion.milliseconds
import kotlin.time.Duration.Companion.seconds
import org.assertj.core.api.Assertions.assertThat
import org.junit.jupiter.api.Test
import org.junit.jupiter.api.assertThrows
import org.springframework.beans.factory.annotation.Autowired
import org.springframework.boot.test.context.SpringBootTest
import org.springframework.test.web.reactive.server.WebTestClient
import org.springframework.test.web.servlet.MockMvc
import org.springframework.test.web.servlet.get

@SpringBootTest
@WithClients
class ExtensionsTest {
    @Autowired lateinit var matcher: ThrowMatcher
    @Autowired lateinit var desk: Desk
    @Autowired lateinit var mvc: MockMvc
    @Autowired lateinit var client: WebTestClient

    @Test
    fun `blocking forms`() {
        val refused = matcher.catchAndMatch<Refused>("with 7") { desk.refuse() }
        assertThat(refused.code).isEqualTo(7)

        matcher.catchAndMatch(exception<Refused>().withProperty("code", 7)) { desk.refuseLater() }

        matcher.within(30.seconds).describedAs("the booking").catchAndMatch<Refused> {
            desk.refuseInBackground()
        }
    }

    @Test
    fun `rules about causes`() {
        val wrapping = { throw IllegalStateException(IOException("disk full")) }

        matcher.catchAndMatch(inChain(IOException::class.java), wrapping)
        matcher.catchAndMatch(exception<Exception>().withCause(exception<Exception>()), wrapping)
        fails("A different") {
            matcher.catchAndMatch(exception<Exception>().withNoCause(), wrapping)
        }
    }

    @Test
    fun `blocking forms can fail`() {
        fails("A different") { matcher.catchAndMatch<IllegalStateException> { desk.refuse() } }
        fails("A different") { matcher.catchAndMatch<Refused>("with 8") { desk.refuse() } }
        fails("Nothing was thrown") { matcher.catchAndMatch<Refused> { desk.accept() } }
        fails("Timed out after 0.02s\n  as       : late") {
            matcher.within(20.milliseconds).describedAs("late").catchAndMatch<Refused> {
                CompletableFuture<Int>()
            }
        }
    }

    @Test
    fun `several rules see a returned Mono`() {
        assertThat(matcher.catchAndMatchAll({ desk.refuseLater() }, exception<Refused>()))
            .hasSize(1)
    }

    @Test
    fun `web forms, with an exception that no handler takes`() {
        mvc.get("/refused").andExpect { thrown<Refused>("with 7") }
        mvc.get("/refused").andExpect { thrown(exception<Refused>().withProperty("code", 7)) }
        mvc.get("/ok").andExpect { nothingThrown() }

        client.get().uri("/refused").exchange().expectThrown<Refused>("with 7")
        client.get().uri("/ok").exchange().expectNothingThrown().expectStatus().isOk()
    }

    @Test
    fun `web forms can fail`() {
        fails("A different") { mvc.get("/refused").andExpect { thrown<Refused>("with 8") } }
        fails("Nothing was thrown") { mvc.get("/ok").andExpect { thrown(exception<Refused>()) } }
        fails("An exception was thrown") { mvc.get("/refused").andExpect { nothingThrown() } }
        fails("Nothing was thrown") { client.get().uri("/ok").exchange().expectThrown<Refused>() }
        fails("An exception was thrown") {
            client.get().uri("/refused").exchange().expectNothingThrown()
        }
    }
}

fun fails(headline: String, assertion: () -> Any?) {
    assertThat(assertThrows<AssertionError> { assertion() }).hasMessageContaining(headline)
}
