package com.example.consumer

import io.github.throwmatcher.web.ThrownMatchers.thrown
import org.junit.jupiter.api.Test
import org.junit.jupiter.api.assertThrows
import org.springframework.beans.factory.annotation.Autowired
import org.springframework.boot.test.context.SpringBootTest
import org.springframework.test.web.reactive.server.WebTestClient
import org.springframework.test.web.servlet.MockMvc
import org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get
import org.springframework.test.web.servlet.result.MockMvcResultMatchers.status
import org.springframework.web.reactive.function.client.WebClientRequestException

/** Kotlin builds the array of a variable-arity call in a variable, and Java on the stack. */
@SpringBootTest
@WithClients
class HoldBackTest(@Autowired val mvc: MockMvc, @Autowired val client: WebTestClient) {

    @Test
    fun `an unhandled exception reaches a matcher among several arguments`() {
        client.get().uri("/refused").exchange().expectAll(thrown(Refused::class.java))
        mvc.perform(get("/refused")).andExpectAll(status().is5xxServerError, thrown())
    }

    @Test
    fun `and one in an array that is spread`() {
        val matchers = listOf(thrown(Refused::class.java)).toTypedArray()

        mvc.perform(get("/refused")).andExpectAll(status().is5xxServerError, *matchers)
    }

    @Test
    fun `with no matcher the client throws`() {
        assertThrows<WebClientRequestException> {
            client
                .get()
                .uri("/refused")
                .exchange()
                .expectAll({ it.expectStatus().is5xxServerError })
        }
    }
}
