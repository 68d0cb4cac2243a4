package com.example.shop;

import io.github.throwmatcher.AllowLostExceptions;
import io.github.throwmatcher.FailOnLostExceptions;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.webmvc.test.autoconfigure.AutoConfigureMockMvc;

@SpringBootTest
@AutoConfigureMockMvc
@FailOnLostExceptions
class CheckoutTest {

    private final Order order = new Order(201, "X1", 1, "buyer@example.com");
    private final Order misaddressed = new Order(202, "X1", 1, "buyer@example.invalid");

    @Autowired
    Checkout checkout;

    @Test
    void placesAnOrder() {
        checkout.place(order); // fails if the @Async mailer throws
    }

    @Test
    @AllowLostExceptions(value = MailException.class, message = "No mailbox")
    void survivesABounce() {
        checkout.place(misaddressed);
    }
}
