package com.example.consumer;

import static io.github.throwmatcher.ThrowAssertions.catchAndMatch;

import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.context.annotation.Import;
import org.springframework.kafka.annotation.KafkaListener;
import org.springframework.kafka.core.KafkaTemplate;
import org.springframework.kafka.test.context.EmbeddedKafka;

@SpringBootTest(properties = {"spring.kafka.consumer.auto-offset-reset=earliest", "throwmatcher.timeout=60s"})
@EmbeddedKafka(topics = "quantities", bootstrapServersProperty = "spring.kafka.bootstrap-servers")
@Import(OrderListenerTest.Listener.class)
class OrderListenerTest {

    @Test
    @SuppressWarnings("FutureReturnValueIgnored")
    void refusesAWord(@Autowired KafkaTemplate<String, String> kafka) {
        catchAndMatch(() -> kafka.send("quantities", "ten"), NumberFormatException.class);
    }

    static class Listener {
        int total;

        @KafkaListener(topics = "quantities", groupId = "shop")
        void add(String quantity) {
            total += Integer.parseInt(quantity);
        }
    }
}
