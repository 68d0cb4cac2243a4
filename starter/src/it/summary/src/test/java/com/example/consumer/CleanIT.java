package com.example.consumer;

import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;

@SpringBootTest
class CleanIT {

    @Test
    void isQuiet(@Autowired Application.Jobs jobs) {
        jobs.run(() -> {});
    }
}
