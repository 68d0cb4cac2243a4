package io.github.throwmatcher.internal.source.async;

import static io.github.throwmatcher.internal.source.async.Background.assertFollowed;
import static io.github.throwmatcher.testing.Failures.failureOf;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.LogLines;
import io.github.throwmatcher.testing.Worker;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.context.event.EventListener;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.scheduling.annotation.Async;
import org.springframework.scheduling.annotation.EnableAsync;
import org.springframework.test.context.junit.jupiter.SpringJUnitConfig;
import org.springframework.test.context.transaction.TestTransaction;
import org.springframework.transaction.ConfigurableTransactionManager;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.annotation.EnableTransactionManagement;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.event.TransactionalEventListener;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.transaction.support.TransactionTemplate;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/** What Spring catches and only logs, or leaves for later. */
@SpringJUnitConfig
@SuppressWarnings("FutureReturnValueIgnored") // Spring reads the futures that listeners return.
class LoggedOnlyTest {

    @Autowired
    ThrowMatcher matcher;

    @Autowired
    ApplicationEventPublisher events;

    @Autowired
    PlatformTransactionManager manager;

    record Returning(Supplier<Object> result) {}

    record Committed(Supplier<Object> result) {}

    record Later(Runnable task) {}

    static class Listeners {
        @EventListener
        public Object on(Returning event) {
            return event.result().get();
        }

        @TransactionalEventListener
        public Object on(Committed event) {
            return event.result().get();
        }

        @Async
        @EventListener
        public CompletableFuture<Void> on(Later event) {
            event.task().run();
            return CompletableFuture.completedFuture(null);
        }
    }

    @Configuration
    @EnableAsync
    @EnableTransactionManagement
    @Import(Listeners.class)
    static class Beans {
        @Bean
        PlatformTransactionManager manager() {
            return new DataSourceTransactionManager(new DriverManagerDataSource("jdbc:h2:mem:logged"));
        }
    }

    @Test
    void resultOfAListener() {
        assertFollowed(matcher, task -> events.publishEvent(new Returning(() -> Mono.fromRunnable(task))));
        assertFollowed(
                matcher,
                task -> events.publishEvent(
                        new Returning(() -> Mono.fromRunnable(task).subscribeOn(Schedulers.parallel()))));
        assertFollowed(matcher, task -> events.publishEvent(new Returning(() -> CompletableFuture.runAsync(task))));
        assertFollowed(matcher, task -> events.publishEvent(new Later(task)));
        assertFollowed(
                matcher,
                task -> inTransaction(() -> events.publishEvent(new Committed(() -> Mono.fromRunnable(task)))));
    }

    @Test
    void eventThatAListenersResultPublishes() {
        assertFollowed(matcher, task -> events.publishEvent(new Returning(() -> new Later(task))));
        assertFollowed(
                matcher,
                task -> events.publishEvent(
                        new Returning(() -> Mono.just(new Later(task)).publishOn(Schedulers.parallel()))));
        assertFollowed(
                matcher,
                task -> events.publishEvent(new Returning(() -> CompletableFuture.supplyAsync(() -> new Later(task)))));
    }

    @Test
    void springStillLogsIt() {
        try (LogLines log = new LogLines()) {
            matcher.catchAndMatch(
                    () -> events.publishEvent(new Returning(() -> Mono.error(new Boom("logged")))), Boom.class);

            assertThat(log.lines())
                    .singleElement()
                    .asString()
                    .startsWith(
                            "ERROR org.springframework.context.event.ApplicationListenerMethodAdapter Unexpected error");
        }
    }

    @Test
    void callbacksOfASynchronization() {
        for (boolean commit : List.of(true, false)) {
            assertFollowed(matcher, task -> inTransaction(commit, () -> register(task, () -> {})));
            assertFollowed(matcher, task -> inTransaction(commit, () -> register(() -> {}, task)));
        }
    }

    @Test
    void callbackOfATransactionThatWasSuspended() {
        TransactionTemplate inner = new TransactionTemplate(manager);
        inner.setPropagationBehavior(TransactionDefinition.PROPAGATION_REQUIRES_NEW);

        assertFollowed(
                matcher,
                task -> inTransaction(() -> {
                    TransactionSynchronization registered = register(task, () -> {});
                    inner.executeWithoutResult(status -> {});
                    assertThat(TransactionSynchronizationManager.getSynchronizations())
                            .containsExactly(registered);
                }));
    }

    @Test
    void listenerCountsOnceAndTheManagerShowsNoListenerOfTheStarter() {
        failureOf(() -> matcher.catchAndMatch(
                        () -> inTransaction(() -> events.publishEvent(new Committed(() -> {
                            throw new Boom("once");
                        }))),
                        IOException.class))
                .hasFact("from", "AFTER_COMMIT listener")
                .hasNoFact("also");

        assertThat(((ConfigurableTransactionManager) manager).getTransactionExecutionListeners())
                .isEmpty();
    }

    @Test
    @Transactional
    void openTestTransactionIsNamedOnlyWhereSomethingWaitsForIt() {
        failureOf(() -> matcher.catchAndMatch(() -> {})).hasNoFact("hint");
        assertThat(failureOf(() -> matcher.catchAndMatch(() -> events.publishEvent(new Committed(() -> null))))
                        .facts("hint"))
                .singleElement()
                .asString()
                .contains("the test's transaction is still open, and a listener is waiting");

        register(Worker.failing("begun before the call"), () -> {});
        matcher.catchAndMatch(TestTransaction::end, Boom.class);
    }

    private static TransactionSynchronization register(Runnable before, Runnable after) {
        TransactionSynchronization synchronization = new TransactionSynchronization() {
            @Override
            public void beforeCompletion() {
                before.run();
            }

            @Override
            public void afterCompletion(int status) {
                after.run();
            }
        };
        TransactionSynchronizationManager.registerSynchronization(synchronization);
        return synchronization;
    }

    private void inTransaction(Runnable code) {
        inTransaction(true, code);
    }

    private void inTransaction(boolean commit, Runnable code) {
        new TransactionTemplate(manager).executeWithoutResult(status -> {
            code.run();
            if (!commit) {
                status.setRollbackOnly();
            }
        });
    }
}
