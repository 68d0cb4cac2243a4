package io.github.throwmatcher.internal.source.async;

import io.github.throwmatcher.testing.Worker;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.SpringBootConfiguration;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.context.event.EventListener;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.resilience.annotation.EnableResilientMethods;
import org.springframework.resilience.annotation.Retryable;
import org.springframework.scheduling.annotation.Async;
import org.springframework.scheduling.annotation.EnableAsync;
import org.springframework.transaction.TransactionStatus;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.event.TransactionPhase;
import org.springframework.transaction.event.TransactionalEventListener;
import org.springframework.transaction.support.TransactionTemplate;

@SpringBootConfiguration
@EnableAutoConfiguration
@EnableAsync
@EnableResilientMethods
@Import({Worker.class, BackgroundApp.Ledger.class, BackgroundApp.Listeners.class})
class BackgroundApp {

    record Announced(Runnable task) {}

    record Committed(Runnable task) {}

    record CommittedThenAsync(Runnable task) {}

    record Committing(Runnable task) {}

    /** Not a default candidate, so Boot still provides its own executor. */
    @Bean(defaultCandidate = false)
    ExecutorService plainPool() {
        return Executors.newFixedThreadPool(2);
    }

    static class Ledger {
        @Autowired
        JdbcTemplate jdbc;

        @Autowired
        TransactionTemplate transactions;

        @Autowired
        ApplicationEventPublisher events;

        @Transactional
        public void publish(Object event) {
            events.publishEvent(event);
        }

        /** The method itself succeeds. Only the commit finds that a participant has doomed the transaction. */
        @Async
        @Transactional
        public void bookInVain() {
            transactions.executeWithoutResult(TransactionStatus::setRollbackOnly);
        }

        @Async
        @Transactional
        public void book(Runnable task) {
            jdbc.execute("select 1");
            task.run();
        }

        @Async
        @Retryable(maxRetries = 2, delay = 0)
        public void retry(Runnable task) {
            task.run();
        }
    }

    static class Listeners {
        @Async
        @EventListener
        public void on(Announced event) {
            event.task().run();
        }

        @TransactionalEventListener
        public void on(Committed event) {
            event.task().run();
        }

        @Async
        @TransactionalEventListener
        public void on(CommittedThenAsync event) {
            event.task().run();
        }

        @TransactionalEventListener(phase = TransactionPhase.BEFORE_COMMIT)
        public void on(Committing event) {
            event.task().run();
        }
    }
}
