package com.example.consumer;

import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.scheduling.annotation.Async;
import org.springframework.scheduling.annotation.EnableAsync;
import org.springframework.stereotype.Service;

@SpringBootApplication
@EnableAsync
class Application {

    static class Refused extends RuntimeException {
        Refused(String message) {
            super(message);
        }
    }

    @Service
    static class Jobs {
        @Async
        public void run(Runnable task) {
            task.run();
        }
    }

    @SuppressWarnings("DoNotCallSuggester")
    static void refuse() {
        throw new Refused("refused");
    }
}
