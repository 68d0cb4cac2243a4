package io.github.throwmatcher.internal.source.async;

import static io.github.throwmatcher.testing.Failures.failureOf;
import static io.github.throwmatcher.testing.Failures.throwing;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.throwmatcher.Call;
import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.ValueCall;
import io.github.throwmatcher.rule.Origin;
import io.github.throwmatcher.spi.Work;
import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.Failures;
import io.github.throwmatcher.testing.Worker;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.test.context.junit.jupiter.SpringJUnitConfig;
import org.springframework.test.context.transaction.TestTransaction;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.UnexpectedRollbackException;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.event.TransactionalEventListener;
import org.springframework.transaction.support.TransactionTemplate;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** A hint appears where its cause is possible, and nowhere else. */
@SpringJUnitConfig({LoggedOnlyTest.Beans.class, HintsTest.Fallback.class, Worker.class})
@SuppressWarnings({"FutureReturnValueIgnored", "CheckReturnValue", "ReturnValueIgnored"})
class HintsTest {

    @Autowired
    ThrowMatcher matcher;

    @Autowired
    ApplicationEventPublisher events;

    @Autowired
    PlatformTransactionManager manager;

    @Test
    void aDroppedResultIsNamedByItsType() {
        failureOf(() -> matcher.catchAndMatch(() -> {
                    Flux.just(1);
                }))
                .hasFact("hint", "drops a Flux or a future");
        failureOf(() -> matcher.catchAndMatch(() -> {
                    CompletableFuture.completedFuture(1);
                }))
                .hasFact("hint", "drops a future unless");
    }

    @Test
    void noMonoIsBlamedWhereNoneIsDropped() {
        failureOf(() -> matcher.catchAndMatch(() -> {})).hasNoFact("hint");
        failureOf(() -> matcher.catchAndMatch(() -> {
                    List.of(1);
                }))
                .hasNoFact("hint");
        failureOf(() -> matcher.catchAndMatch(Thread::onSpinWait)).hasNoFact("hint");
        failureOf(() -> matcher.catchAndMatch(() -> {
                    Mono<Integer> used = Mono.just(1);
                    used.block();
                }))
                .hasNoFact("hint");
    }

    @Test
    void anAsyncMethodIsBlamedOnlyIfTheExceptionPassedOne() {
        assertThat(failureOf(() -> matcher.from(Origin.BACKGROUND).catchAndMatch(throwing(new Boom("direct"))))
                        .facts("hint"))
                .containsExactly("it came from the call, which from(..) leaves out");
    }

    @Test
    void aListenerThatSpringSkippedIsNamed() {
        Call publishing = () -> events.publishEvent(new LoggedOnlyTest.Committed(() -> null));

        assertThat(failureOf(() -> matcher.catchAndMatch(publishing)).facts("hint"))
                .singleElement()
                .asString()
                .contains("Spring skipped the listener", "Listeners.on(", "no transaction");
        failureOf(() -> matcher.catchAndMatch(() -> new TransactionTemplate(manager)
                        .executeWithoutResult(open -> events.publishEvent(new LoggedOnlyTest.Committed(() -> null)))))
                .hasNoFact("hint");
        failureOf(() -> matcher.catchAndMatch(() -> events.publishEvent("only for the fallback")))
                .hasNoFact("hint");
    }

    @Test
    @Transactional
    void aTestTransactionThatIsDoomedIsNamedAndTheAdviceWorks() {
        Call dooming = () -> new TransactionTemplate(manager).executeWithoutResult(inner -> inner.setRollbackOnly());

        failureOf(() -> matcher.catchAndMatch(dooming, UnexpectedRollbackException.class))
                .hasFact("hint", "marked rollback-only")
                .hasFact("hint", "flagForCommit()");
        matcher.catchAndMatch(
                () -> {
                    dooming.run();
                    TestTransaction.flagForCommit();
                    TestTransaction.end();
                },
                UnexpectedRollbackException.class);
    }

    @Test
    void everyTimeoutEndsWithSomethingToDo() {
        Map<String, ValueCall<?>> endless = Map.of(
                "take(..)",
                Flux::never,
                "completed it",
                CompletableFuture::new,
                "from(CALL, RESULT)",
                () -> Work.start("endless"));

        endless.forEach((advice, call) -> assertThat(
                        failureOf(() -> matcher.within(Failures.BRIEFLY).assertNothingThrown(call))
                                .hasFact("fix", "within(..)")
                                .error()
                                .getMessage()
                                .lines())
                .last()
                .asString()
                .contains(advice));
    }

    static class Fallback {

        @TransactionalEventListener(fallbackExecution = true)
        public void on(String event) {}
    }
}
