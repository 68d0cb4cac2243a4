package com.example.shop;

import static io.github.throwmatcher.web.ThrownMatchers.thrown;

import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.resttestclient.autoconfigure.AutoConfigureRestTestClient;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.test.web.servlet.client.RestTestClient;

@SpringBootTest(webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT, properties = "server.address=127.0.0.1")
@AutoConfigureRestTestClient
class RealServerTest {

    @Autowired
    RestTestClient restClient;

    @Test
    void exceptionOnARealPort() {
        restClient.get().uri("/orders/42").exchange().expectAll(thrown(OrderNotFound.class)::verify);
    }
}
