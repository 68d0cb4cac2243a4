package com.example.consumer;

import java.util.concurrent.CompletableFuture;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.event.EventListener;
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

    record Placed(Runnable task) {}

    @Service
    static class Jobs {
        @EventListener
        public CompletableFuture<Void> on(Placed event) {
            return CompletableFuture.runAsync(event.task());
        }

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
