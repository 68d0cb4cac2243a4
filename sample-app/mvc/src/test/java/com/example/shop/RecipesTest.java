package com.example.shop;

import static io.github.throwmatcher.rule.ThrowRule.exception;
import static io.github.throwmatcher.web.ThrownMatchers.thrown;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.awaitility.Awaitility.await;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;

import io.github.throwmatcher.ThrowMatcher;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.aop.interceptor.AsyncUncaughtExceptionHandler;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.webmvc.test.autoconfigure.AutoConfigureMockMvc;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.context.annotation.Import;
import org.springframework.scheduling.annotation.AsyncConfigurer;
import org.springframework.test.context.transaction.TestTransaction;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.transaction.UnexpectedRollbackException;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.event.TransactionalEventListener;
import org.springframework.transaction.support.TransactionTemplate;

/** The usual code beside its replacement. */
@SpringBootTest
@AutoConfigureMockMvc
@Import({RecipesTest.RecordingHandler.class, RecipesTest.Handling.class, RecipesTest.Refunds.class})
class RecipesTest {

    private final Order misaddressed = new Order(301, "X1", 1, "buyer@example.invalid");

    @Autowired
    ThrowMatcher matcher;

    @Autowired
    MockMvc mvc;

    @Autowired
    Mailer mailer;

    @Autowired
    Refunds refunds;

    @Test
    void resolvedException() throws Exception {
        mvc.perform(get("/orders/42"))
                .andExpect(result -> assertThat(result.getResolvedException())
                        .isInstanceOf(OrderNotFound.class)
                        .hasMessageContaining("42"));

        mvc.perform(get("/orders/42")).andExpect(thrown(OrderNotFound.class, "42"));
    }

    @Test
    void asyncMethod(@Autowired RecordingHandler handler) {
        mailer.sendReceipt(misaddressed);
        await().until(() -> handler.last instanceof MailException);

        matcher.catchAndMatch(() -> mailer.sendReceipt(misaddressed), MailException.class);
    }

    @Test
    @Transactional
    void aTransactionThatIsRolledBackHidesTheListener() {
        assertThatNoException().isThrownBy(() -> refunds.grant(misaddressed));
    }

    @Test
    @Transactional
    void aCommitInsideTheCallShowsIt() {
        matcher.catchAndMatch(
                () -> {
                    refunds.grant(misaddressed);
                    TestTransaction.flagForCommit();
                    TestTransaction.end();
                },
                MailException.class);
    }

    @Test
    @Transactional
    void aCommitAlsoShowsThatTheTransactionWasDoomed() {
        matcher.catchAndMatch(
                () -> {
                    refunds.grantWhatCanBeFound(42);
                    TestTransaction.flagForCommit();
                    TestTransaction.end();
                },
                UnexpectedRollbackException.class);
    }

    @Test
    void severalExceptions() {
        List<Order> batch = Stream.of("ann@example.invalid", "bob@example.com", "eve@example.invalid")
                .map(address -> new Order(302, "X1", 1, address))
                .toList();

        matcher.catchAndMatchAll(
                () -> batch.forEach(mailer::sendReceipt),
                exception(MailException.class).matching("ann@"),
                exception(MailException.class).matching("eve@"));
    }

    static class RecordingHandler {
        volatile Throwable last;
    }

    record Handling(RecordingHandler handler) implements AsyncConfigurer {

        @Override
        public AsyncUncaughtExceptionHandler getAsyncUncaughtExceptionHandler() {
            return (exception, method, arguments) -> handler.last = exception;
        }
    }

    static class Refunds {

        @Autowired
        ApplicationEventPublisher events;

        @Autowired
        Mailer mailer;

        @Transactional
        public void grant(Order order) {
            events.publishEvent(order);
        }

        @Autowired
        TransactionTemplate transaction;

        @Autowired
        Orders orders;

        @Transactional
        public void grantWhatCanBeFound(long id) {
            try {
                transaction.executeWithoutResult(inner -> grant(orders.find(id)));
            } catch (OrderNotFound skipped) {
                // The inner failure has marked the whole transaction rollback-only.
            }
        }

        @TransactionalEventListener
        public void confirm(Order order) {
            mailer.sendReceipt(order);
        }
    }
}
