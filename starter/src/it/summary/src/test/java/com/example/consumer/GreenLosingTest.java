package com.example.consumer;

import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;

@SpringBootTest
class GreenLosingTest {

    @Test
    void loses(@Autowired Application.Jobs jobs) {
        jobs.run(Application::refuse);
    }
}
