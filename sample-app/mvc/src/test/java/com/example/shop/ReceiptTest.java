package com.example.shop;

import io.github.throwmatcher.ThrowMatcher;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;

@SpringBootTest
class ReceiptTest {

    @Test
    void bounces(@Autowired ThrowMatcher matcher, @Autowired Mailer mailer) {
        Order order = new Order(3, "X1", 1, "buyer@example.invalid");
        // sendReceipt is @Async void, so Spring only logs what it throws.
        matcher.catchAndMatch(() -> mailer.sendReceipt(order), MailException.class, "No mailbox");
    }
}
