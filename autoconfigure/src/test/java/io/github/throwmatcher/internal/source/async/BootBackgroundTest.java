package io.github.throwmatcher.internal.source.async;

import static io.github.throwmatcher.internal.source.async.Background.assertFollowed;
import static io.github.throwmatcher.testing.Failures.failureOf;
import static io.github.throwmatcher.testing.Worker.failing;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.github.throwmatcher.Call;
import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.rule.Origin;
import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.Worker;
import io.github.throwmatcher.web.WebTestClientCapture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.core.task.AsyncTaskExecutor;
import org.springframework.test.web.reactive.server.WebTestClient;
import org.springframework.transaction.UnexpectedRollbackException;
import reactor.core.publisher.Mono;

@SpringBootTest(webEnvironment = SpringBootTest.WebEnvironment.NONE)
class BootBackgroundTest {

    @Autowired
    ThrowMatcher matcher;

    @Autowired
    Worker worker;

    @Autowired
    BackgroundApp.Ledger ledger;

    @Autowired
    ApplicationEventPublisher events;

    @Autowired
    @Qualifier("applicationTaskExecutor")
    AsyncTaskExecutor executor;

    @Test
    void bootsDefaultExecutor() {
        assertFollowed(matcher, worker::run);
    }

    @Test
    void matcherFromCreateFollowsTheSameWork() {
        assertFollowed(ThrowMatcher.create(), worker::run);
        assertFollowed(ThrowMatcher.create(), executor::execute);
    }

    @Test
    void namedPlainPool() {
        assertFollowed(matcher, worker::runOnPlainPool);
    }

    @Test
    void taskGivenToTheExecutorBean() {
        assertFollowed(matcher, executor::execute);
    }

    @Test
    void workAtAnyDepth() {
        assertFollowed(
                matcher,
                task -> worker.run(() -> executor.execute(() -> worker.runOnPlainPool(() -> worker.run(task)))));
    }

    @Test
    void workStartedBySubscribing() {
        matcher.catchAndMatch(() -> Mono.fromRunnable(() -> worker.run(failing("lost"))), Boom.class);
    }

    @Test
    void workThatAReactiveHandlerStartsBeforeItChangesThreads() {
        assertFollowed(
                matcher,
                task -> WebTestClient.bindToWebHandler(exchange -> Mono.fromRunnable(() -> worker.run(task)))
                        .configureClient()
                        .apply(WebTestClientCapture.capturing())
                        .build()
                        .get()
                        .exchange());
    }

    @Test
    void asyncEventListener() {
        assertFollowed(matcher, task -> events.publishEvent(new BackgroundApp.Announced(task)));
    }

    @Test
    void listenerAfterCommit() {
        assertFollowed(matcher, task -> ledger.publish(new BackgroundApp.Committed(task)));
        assertFollowed(matcher, task -> ledger.publish(new BackgroundApp.CommittedThenAsync(task)));
        failureOf(() -> matcher.assertNothingThrown(() -> ledger.publish(new BackgroundApp.Committed(failing("lost")))))
                .hasFact("from", "the AFTER_COMMIT listener");
    }

    @Test
    void listenerBeforeCommitThrowsToACallerWhoMayCatchIt() {
        Call publish = () -> ledger.publish(new BackgroundApp.Committing(failing("early")));
        matcher.from(Origin.CALL).catchAndMatch(publish, Boom.class);
        matcher.assertNothingThrown(() -> catchThrowable(publish::run));
    }

    @Test
    void transactionalMethodAndItsCommit() {
        assertFollowed(matcher, ledger::book);
        matcher.from(Origin.BACKGROUND).catchAndMatch(ledger::bookInVain, UnexpectedRollbackException.class);
        failureOf(() -> matcher.assertNothingThrown(ledger::bookInVain)).isUnwanted();
    }

    @Test
    void onlyTheFinalOutcomeOfRetriesCounts() {
        matcher.assertNothingThrown(() -> ledger.retry(failingAtFirst(2)));
        failureOf(() -> matcher.catchAndMatch(() -> ledger.retry(failingAtFirst(2))))
                .isNothingThrown();
        matcher.catchAndMatch(() -> ledger.retry(failingAtFirst(9)), Boom.class, "attempt 3");
        failureOf(() -> matcher.catchAndMatch(() -> ledger.retry(failingAtFirst(9)), Boom.class, "attempt 1"))
                .isDifferent();
    }

    @Test
    void selfInvocationIsTheCallsOwnException() {
        failureOf(() -> matcher.from(Origin.BACKGROUND)
                        .catchAndMatch(() -> worker.runOnItself(failing("direct")), Boom.class))
                .hasHeadline("The exception came from another origin")
                .hasFact("from", "the call")
                .hasFact("hint", "when its own bean calls it");
    }

    private static Runnable failingAtFirst(int failures) {
        AtomicInteger attempts = new AtomicInteger();
        return () -> {
            if (attempts.incrementAndGet() <= failures) {
                throw new Boom("attempt " + attempts);
            }
        };
    }
}
