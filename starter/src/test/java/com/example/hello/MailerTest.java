package com.example.hello;

import io.github.throwmatcher.ThrowMatcher;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.scheduling.annotation.Async;
import org.springframework.scheduling.annotation.EnableAsync;

@SpringBootTest
class MailerTest {

    @Autowired
    ThrowMatcher matcher;

    @Autowired
    Mailer mailer;

    @Test
    void refusesHalfAnAddress() {
        matcher.catchAndMatch(() -> mailer.send("ann"), IllegalArgumentException.class, "no domain");
    }

    @Test
    void sendsToAWholeAddress() {
        matcher.assertNothingThrown(() -> mailer.send("ann@example.com"));
    }

    static class Mailer {
        @Async
        void send(String address) {
            if (!address.contains("@")) {
                throw new IllegalArgumentException(address + " has no domain");
            }
        }
    }

    @Configuration
    @EnableAsync
    @Import(Mailer.class)
    static class Application {}
}
