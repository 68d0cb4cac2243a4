package com.example.shop;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.webmvc.test.autoconfigure.AutoConfigureMockMvc;

/** Green tests that know nothing of ThrowMatcher, and hide exceptions. The demo runs them under {@code report}. */
@SpringBootTest
@AutoConfigureMockMvc
class GreenSuiteTest {

    @Autowired
    Checkout checkout;

    @Autowired
    Orders orders;

    @Test
    void placesAnOrder() {
        checkout.place(new Order(301, "X1", 1, "buyer@example.invalid"));

        assertThat(orders.find(301).sku()).isEqualTo("X1");
    }

    @Test
    void keepsTheQuantity() {
        checkout.place(new Order(302, "X1", 2, "buyer@example.invalid"));

        assertThat(orders.find(302).quantity()).isEqualTo(2);
    }

    @Test
    void importsADelivery(@Autowired Importer importer) {
        assertThat(importer.importAll(List.of("1", "2", "three"))).isPositive();
    }
}
