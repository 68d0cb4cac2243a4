package com.example.consumer

import io.github.throwmatcher.web.MockMvcCapture.capturing
import io.github.throwmatcher.web.ThrownMatchers.thrown
import jakarta.servlet.ServletException
import org.junit.jupiter.api.Test
import org.junit.jupiter.api.assertThrows
import org.springframework.test.web.servlet.ResultActions
import org.springframework.test.web.servlet.ResultMatcher
import org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get
import org.springframework.test.web.servlet.setup.MockMvcBuilders.standaloneSetup
import org.springframework.test.web.servlet.setup.StandaloneMockMvcBuilder

/** This is no Spring test, so an exception is held back only for a matcher that is sure to run. */
class HelpersInPropertiesTest {

    fun interface Check {
        fun run(response: ResultActions, matcher: ResultMatcher)
    }

    private val mvc = standaloneSetup(Desk()).apply<StandaloneMockMvcBuilder>(capturing()).build()

    private val lambda = Check { response, matcher -> response.andExpect(matcher) }
    private val function: (ResultActions, ResultMatcher) -> Unit = { response, matcher ->
        response.andExpect(matcher)
    }
    private val idle: (ResultActions, ResultMatcher) -> Unit = { _, _ -> }

    val withGetter: Check =
        object : Check {
            override fun run(response: ResultActions, matcher: ResultMatcher) {
                response.andExpect(matcher)
            }
        }

    @Test
    fun `a helper that applies the matcher gets the exception`() {
        lambda.run(mvc.perform(get("/refused")), thrown(Refused::class.java))
        function(mvc.perform(get("/refused")), thrown(Refused::class.java))
        withGetter.run(mvc.perform(get("/refused")), thrown(Refused::class.java))
    }

    @Test
    fun `with one that ignores it the client throws`() {
        assertThrows<ServletException> { idle(mvc.perform(get("/refused")), thrown()) }
    }
}
