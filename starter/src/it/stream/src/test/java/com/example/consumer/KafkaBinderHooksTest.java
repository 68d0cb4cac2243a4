package com.example.consumer;

import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.cloud.stream.function.StreamBridge;
import org.springframework.kafka.test.context.EmbeddedKafka;

@SpringBootTest(properties = {"spring.cloud.stream.default-binder=kafka"})
@EmbeddedKafka(topics = "orders", partitions = 1, bootstrapServersProperty = "spring.kafka.bootstrap-servers")
class KafkaBinderHooksTest extends BinderContract {

    @Autowired
    StreamBridge bridge;

    @Override
    void send(String order) {
        bridge.send("orders", order);
    }
}
