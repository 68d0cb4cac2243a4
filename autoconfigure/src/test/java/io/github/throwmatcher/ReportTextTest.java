package io.github.throwmatcher;

import static io.github.throwmatcher.rule.ThrowRule.exception;
import static io.github.throwmatcher.testing.Failures.BRIEFLY;
import static io.github.throwmatcher.testing.Failures.failureOf;
import static io.github.throwmatcher.testing.Failures.throwing;
import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;
import static org.springframework.test.web.servlet.setup.MockMvcBuilders.standaloneSetup;

import io.github.throwmatcher.internal.source.servlet.FailingController;
import io.github.throwmatcher.rule.Origin;
import io.github.throwmatcher.rule.ThrowRule;
import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.Failure;
import io.github.throwmatcher.testing.Gate;
import io.github.throwmatcher.testing.Worker;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.annotation.Bean;
import org.springframework.scheduling.annotation.EnableAsync;
import org.springframework.scheduling.concurrent.ThreadPoolTaskExecutor;
import org.springframework.test.context.junit.jupiter.SpringJUnitConfig;
import org.springframework.test.web.reactive.server.WebTestClient;
import org.springframework.test.web.servlet.MockMvc;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** The whole text of each way of failing. Those that need a request or a blind context are pinned where they arise. */
@SpringJUnitConfig({ReportTextTest.NamedThreads.class, Worker.class})
@SuppressWarnings("FutureReturnValueIgnored") // The matcher reads the futures that its calls return.
class ReportTextTest {

    private static final ThrowRule<Boom> ORDER = exception(Boom.class).matching("order 42");

    @Autowired
    ThrowMatcher matcher;

    @Autowired
    Worker worker;

    @EnableAsync
    static class NamedThreads {
        @Bean
        ThreadPoolTaskExecutor taskExecutor() {
            ThreadPoolTaskExecutor pool = new ThreadPoolTaskExecutor();
            pool.setThreadNamePrefix("task-");
            return pool;
        }
    }

    @Test
    void differentException() {
        failureOf(() -> matcher.as("refreshing")
                        .catchAndMatch(
                                () -> {
                                    worker.run(() -> {
                                        throw new IllegalStateException("catalogue unavailable", new Boom("order 42"));
                                    });
                                    worker.run(Worker.failing("order 7"));
                                    var unused = worker.supply(Worker.failing("order 42"))
                                            .exceptionally(failure -> "fallback");
                                },
                                ORDER))
                .hasText("""
                A different exception was thrown
                  as       : refreshing
                  expected : Boom, message matching "order 42"
                  but was  : java.lang.IllegalStateException: "catalogue unavailable"
                  cause    : io.github.throwmatcher.testing.Boom: "order 42"
                  from     : @Async Worker.run, on thread task-1
                  unmet    : the type is IllegalStateException
                  also     : io.github.throwmatcher.testing.Boom: "order 7", from @Async Worker.run, on thread task-1
                  also     : io.github.throwmatcher.testing.Boom: "order 42", from @Async Worker.supply, on thread task-1, into a future
                  hint     : its cause, Boom, would match; start the rule with inChain(Boom.class)
                  hint     : an exception in a future may have been recovered from; it counts only with from(BACKGROUND)
                """);
    }

    @Test
    void nothingThrown() {
        failureOf(() -> matcher.catchAndMatch(
                        () -> {
                            var unused = Mono.error(new Boom("order 42"));
                        },
                        ORDER))
                .hasText("""
                Nothing was thrown
                  expected : Boom, message matching "order 42"
                  returned : nothing
                  followed : 0 background tasks
                  hint     : a block lambda drops a Mono or a future unless it returns it
                """);
    }

    @Test
    void nothingThrownShowsWhatCameBack() {
        failureOf(() -> matcher.catchAndMatch(() -> "text"))
                .hasFact("returned", "\"text\"")
                .hasNoFact("hint");
        failureOf(() -> matcher.catchAndMatch(() -> new int[] {1, 2})).hasFact("returned", "{1, 2}");
        failureOf(() -> matcher.catchAndMatch(() -> Flux.range(0, 3)))
                .hasFact("returned", "3 items, from the returned Flux")
                .hasNoFact("hint");
        failureOf(() -> matcher.catchAndMatch(() -> worker.supply(() -> {})))
                .hasFact("returned", "\"done\", from the returned CompletableFuture");
        assertThat(failureOf(() -> matcher.catchAndMatch(() -> worker.run(() -> {})))
                        .hasNoFact("hint")
                        .facts("followed"))
                .containsExactly("1 background task");
        failureOf(() -> matcher.from(Origin.CALL).catchAndMatch(() -> 1)).hasNoFact("followed");
    }

    @Test
    void monoThatSucceededShowsItsValue() {
        failureOf(() -> matcher.catchAndMatch(() -> Mono.just("paid")))
                .hasFact("returned", "\"paid\", from the returned Mono");
    }

    @Test
    void longCauseChainShowsItsStartAndItsRoot() {
        Throwable chain = new IOException("root");
        for (int link = 30; link > 0; link--) {
            chain = new Boom("link " + link, chain);
        }
        Call call = throwing(chain);

        assertThat(failureOf(() -> matcher.assertNothingThrown(call)).facts("cause"))
                .hasSize(10)
                .startsWith(Boom.class.getName() + ": \"link 2\"")
                .endsWith("and 21 more", "java.io.IOException: \"root\"");
    }

    @Test
    void unwantedException() {
        failureOf(() -> matcher.assertNothingThrown(() -> Mono.error(new IOException())))
                .hasText("""
                An exception was thrown
                  expected : no exception
                  but was  : java.io.IOException, with no message
                  from     : the returned Mono
                """);
    }

    @Test
    void anotherOrigin() {
        failureOf(() -> matcher.from(Origin.BACKGROUND, Origin.RESULT)
                        .catchAndMatch(() -> worker.runOnItself(Worker.failing("order 42")), ORDER))
                .hasText("""
                The exception came from another origin
                  expected : Boom, message matching "order 42", from RESULT or BACKGROUND
                  but was  : io.github.throwmatcher.testing.Boom: "order 42"
                  from     : the call
                  hint     : it came from the call, which from(..) leaves out
                             an @Async method runs on the caller's thread when its own bean calls it
                """);
    }

    @Test
    void backgroundThatWasLeftOutIsAnotherOriginOnlyIfItWouldMatch() {
        Call call = () -> {
            worker.run(Worker.failing("order 42"));
            worker.supply(() -> {}).join();
        };
        ThrowMatcher direct = matcher.from(Origin.CALL);

        assertThat(failureOf(() -> direct.catchAndMatch(call, ORDER))
                        .hasHeadline("The exception came from another origin")
                        .facts("hint"))
                .containsExactly("it came from the background, which from(..) leaves out");
        failureOf(() -> direct.catchAndMatch(call, "order 7"))
                .isNothingThrown()
                .hasFact("seen", "order 42")
                .hasNoFact("hint");
        assertThat(failureOf(() -> matcher.from(Origin.RESULT).catchAndMatch(throwing(new Boom("x"))))
                        .facts("hint"))
                .containsExactly("it came from the call, which from(..) leaves out");
    }

    @Test
    void timedOut() {
        try (Gate gate = new Gate()) {
            Failure failure = failureOf(() -> matcher.within(BRIEFLY)
                            .catchAndMatch(
                                    () -> {
                                        worker.run(Worker.failing("early"));
                                        worker.run(gate::pass);
                                        worker.run(() -> {});
                                        gate.awaitArrival();
                                        return Mono.never();
                                    },
                                    ORDER))
                    .hasText("""
                    Timed out after 0.04s
                      expected : Boom, message matching "order 42"
                      waiting  : the returned Mono, which has not ended
                      waiting  : @Async Worker.run, still running on thread task-1
                      waiting  : @Async Worker.run, which never started
                      seen     : io.github.throwmatcher.testing.Boom: "early", from @Async Worker.run, on thread task-1
                      fix      : if it is only slow, wait longer with within(..)
                                 if it is not meant to end, return only its start, as with take(..)
                    """);
            assertThat(failure.error()).cause().hasMessage("early");
        }
    }

    @Test
    void timedOutInTheTestClient() {
        WebTestClient client = WebTestClient.bindToWebHandler(exchange -> Mono.never())
                .configureClient()
                .responseTimeout(BRIEFLY)
                .build();
        for (ValueCall<?> call : List.<ValueCall<?>>of(
                () -> client.get().exchange(),
                () -> CompletableFuture.supplyAsync(() -> client.get().exchange()))) {
            failureOf(() -> matcher.catchAndMatch(call)).hasText("""
                    Timed out in the test client
                      expected : any exception
                      reason   : java.lang.IllegalStateException: "Timeout on blocking read for 40000000 NANOSECONDS"
                      fix      : raise that client's own timeout, or find out why the server does not answer
                    """);
        }
    }

    @Test
    void onlyMockMvcsTimeoutIsATimeoutAndItsOtherComplaintsAreExceptions() {
        MockMvc mvc = standaloneSetup(new FailingController()).build();

        failureOf(() -> matcher.catchAndMatch(
                        () -> mvc.perform(get("/never")).andReturn().getAsyncResult(1)))
                .isTimeout();
        matcher.catchAndMatch(() -> mvc.perform(get("/ok")).andReturn().getAsyncResult(1), IllegalStateException.class);
    }

    @Test
    void tenExceptionsAreListedAndMoreAreCounted() {
        for (int failures : List.of(10, 11)) {
            Call call = () -> IntStream.range(0, failures).forEach(number -> worker.run(Worker.failing("other")));
            List<String> others =
                    failureOf(() -> matcher.catchAndMatch(call, ORDER)).facts("also");
            assertThat(others).hasSize(failures - 1).last().asString().contains(failures == 10 ? "Boom" : "and 1 more");
        }
    }

    @Test
    void interruptedWhileWaiting() {
        try (Gate gate = new Gate()) {
            Failure failure = failureOf(() -> matcher.assertNothingThrown(() -> {
                worker.run(gate::pass);
                gate.awaitArrival();
                Thread.currentThread().interrupt();
            }));
            assertThat(Thread.interrupted()).isTrue();
            failure.hasText("""
                    Interrupted while waiting
                      expected : no exception
                      waiting  : @Async Worker.run, still running on thread task-1
                    """);
        }
    }

    @Test
    void interruptedDuringTheCall() {
        Failure failure = failureOf(() -> matcher.catchAndMatch(throwing(new InterruptedException("stop"))));
        assertThat(Thread.interrupted()).isTrue();
        failure.hasText("""
                Interrupted during the call
                  expected : any exception
                  but was  : java.lang.InterruptedException: "stop"
                  from     : the call
                  hint     : an interrupt matches only a rule that names InterruptedException
                """);
    }

    @Test
    void ruleThatCannotBeChecked() {
        String huge = "ab".repeat(100_000);
        failureOf(() -> matcher.catchAndMatch(() -> worker.run(Worker.failing(huge)), "(?:a|b)*c"))
                .hasText("""
                The rule could not be checked
                  expected : any exception, message matching "(?:a|b)*c"
                  but was  : io.github.throwmatcher.testing.Boom: "%s... (198000 more characters)"
                  from     : @Async Worker.run, on thread task-1
                  reason   : the pattern /(?:a|b)*c/ overflowed the stack on a text of 200000 characters
                """.formatted(huge.substring(0, 2000)));
    }
}
