package com.example.consumer;

import com.example.consumer.Application.Refused;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.cloud.stream.binder.test.EnableTestBinder;
import org.springframework.cloud.stream.binder.test.InputDestination;
import org.springframework.messaging.support.GenericMessage;

@SpringBootTest
@EnableTestBinder
class TestBinderHooksTest extends BinderContract {

    @Autowired
    InputDestination input;

    @Test
    void asTheManualShows() {
        GenericMessage<String> malformed = new GenericMessage<>("bad");

        matcher.catchAndMatch(() -> input.send(malformed, "orders"), Refused.class);
    }

    @Override
    void send(String order) {
        input.send(new GenericMessage<>(order.getBytes(StandardCharsets.UTF_8)), "orders");
    }
}
