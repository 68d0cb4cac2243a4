package com.example.hello

import io.github.throwmatcher.ThrowMatcher
import io.github.throwmatcher.kotlin.catchAndMatch
import org.junit.jupiter.api.Test
import org.springframework.beans.factory.annotation.Autowired
import org.springframework.boot.test.context.SpringBootTest
import org.springframework.context.annotation.Configuration
import org.springframework.context.annotation.Import
import org.springframework.scheduling.annotation.Async
import org.springframework.scheduling.annotation.EnableAsync

@SpringBootTest
class MailerTest {
    @Autowired lateinit var matcher: ThrowMatcher

    @Autowired lateinit var mailer: Mailer

    @Test
    fun `refuses half an address`() {
        matcher.catchAndMatch<IllegalArgumentException>("no domain") { mailer.send("ann") }
    }

    open class Mailer {
        @Async
        open fun send(address: String) {
            require("@" in address) { "$address has no domain" }
        }
    }

    @Configuration @EnableAsync @Import(Mailer::class) open class Application
}
