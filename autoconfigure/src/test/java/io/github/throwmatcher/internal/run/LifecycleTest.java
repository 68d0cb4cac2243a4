package io.github.throwmatcher.internal.run;

import static io.github.throwmatcher.internal.run.Mailing.LOST;
import static io.github.throwmatcher.rule.ThrowRule.exception;
import static io.github.throwmatcher.testing.Failures.BRIEFLY;
import static io.github.throwmatcher.testing.Failures.failureOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.junit.jupiter.api.DynamicContainer.dynamicContainer;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.github.throwmatcher.AllowLostExceptions;
import io.github.throwmatcher.Call;
import io.github.throwmatcher.FailOnLostExceptions;
import io.github.throwmatcher.rule.Origin;
import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.Failure;
import io.github.throwmatcher.testing.Fixtures;
import io.github.throwmatcher.testing.Gate;
import io.github.throwmatcher.testing.Late;
import io.github.throwmatcher.testing.Worker;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.testkit.engine.EngineTestKit;
import org.mockito.Mockito;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.scheduling.concurrent.ThreadPoolTaskExecutor;
import org.springframework.test.annotation.Commit;
import org.springframework.test.annotation.DirtiesContext;
import org.springframework.test.context.TestPropertySource;
import org.springframework.test.context.bean.override.mockito.MockitoBean;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.annotation.EnableTransactionManagement;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.event.TransactionalEventListener;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** What a test's work is, in each of the shapes that a test takes. */
class LifecycleTest {

    private static final String FAIL = "throwmatcher.lost-exceptions=fail";

    @Test
    void theFailureHasTheUsualForm() {
        Launch launch = Launch.of(Endings.class).blames(4);

        Failure lost = launch.reportOf("guiltyTwice")
                .hasHeadline("2 exceptions were lost")
                .hasFact("lost", "Boom: \"first\", from @Async Worker.run, on thread taskExecutor-")
                .hasFact("lost", "Boom: \"second\"")
                .hasFact("fix", "catchAndMatch(() -> ..., Boom.class)")
                .hasFact("fix", "@AllowLostExceptions(Boom.class)");
        assertThat(lost.error().getCause()).isInstanceOf(Boom.class);
        assertThat(lost.error().getStackTrace())
                .singleElement()
                .asString()
                .matches(".*Endings.guiltyTwice\\(LifecycleTest.java:\\d+\\)");
        launch.reportOf("guiltyOfEndlessWork").isTimeout().hasFact("waiting", "@Async Worker.run, still running");
        assertThat(launch.failureOf("guiltyAlready")).hasMessage("its own");
        assertThat(launch.failureOf("guiltyAlready").getSuppressed())
                .singleElement()
                .asString()
                .contains(LOST);
        launch.reportOf("guiltyAndInterrupted").hasHeadline(LOST);
    }

    @Test
    void setUpAndCleanUpAreTheTestsWorkAndStartUpIsNot() {
        Launch.of(Phases.class).blames(3, LOST);
    }

    @Test
    void whatAnAssertionMatchedOrReportedIsNotLost() {
        Launch.of(Asserting.class).blames(6, LOST);
    }

    @Test
    void theTransactionEndsFirst() {
        Launch.of(Transactions.class).blames(2, LOST);
    }

    @Test
    void workEndsBeforeTheContextAndItsMocksDo() {
        Launch.of(Replacing.class).blames(3, LOST);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void parameterisedDynamicAndTimedTests(boolean parallel) {
        Launch.of(Shapes.class, parallel ? Launch.PARALLEL : Map.of()).blames(5, LOST);
    }

    @Test
    void withNoLauncherDynamicTestsAreCoveredOrToldThatTheyAreNot() {
        List<String> failures = EngineTestKit.engine("junit-jupiter")
                .selectors(DiscoverySelectors.selectClass(Factories.class))
                .configurationParameter(Fixtures.LAUNCHED, "true")
                .configurationParameters(Launch.PARALLEL)
                .execute()
                .allEvents()
                .failed()
                .map(event -> event.getTestDescriptor().getDisplayName()
                        + event.getPayload().orElseThrow())
                .toList();

        assertThat(failures)
                .satisfiesExactlyInAnyOrder(
                        annotated ->
                                assertThat(annotated).startsWith("annotated").contains("20 exceptions were lost"),
                        other -> assertThat(other)
                                .startsWith("byProperty")
                                .contains("dynamic tests may run on other threads"));
    }

    @Test
    void aThousandParallelTestsAreEachBlamedForTheirOwnWork() {
        Launch launch = Launch.of(Thousand.class, Launch.PARALLEL).blames(100, LOST);

        IntStream.range(0, 100)
                .mapToObj(tenth -> "guilty " + 10 * tenth)
                .forEach(name -> assertThat(launch.failureOf(name).getCause()).hasMessage(name));
    }

    @Fixture
    @TestPropertySource(properties = {FAIL, "throwmatcher.timeout=2s"})
    static class Endings extends Mailing {

        @AutoClose
        final Gate never = new Gate();

        @Test
        void guiltyTwice() {
            worker.run(() -> {
                worker.run(Late.afterOthers(Worker.failing("second")));
                throw new Boom("first");
            });
        }

        @Test
        void guiltyOfEndlessWork() {
            worker.run(never::pass);
        }

        @Test
        void guiltyAlready() {
            lose();
            Worker.failing("its own").run();
        }

        @Test
        void guiltyAndInterrupted() {
            lose();
            Thread.currentThread().interrupt();
        }
    }

    @Fixture
    @TestPropertySource(properties = FAIL)
    @Import(Phases.Starting.class)
    static class Phases extends Mailing {

        @BeforeAll
        static void beforeAll(@Autowired Worker worker) {
            worker.run(Late.failing("before all"));
        }

        @BeforeEach
        void setUp(TestInfo test) {
            loseIn("InSetUp", test);
        }

        @AfterEach
        void cleanUp(TestInfo test) {
            loseIn("InCleanUp", test);
        }

        @Test
        void guiltyInSetUp() {}

        @Test
        void guiltyInCleanUp() {}

        @Test
        void guiltyAtDepth() {
            worker.run(Late.run(() -> worker.run(this::lose)));
        }

        @Test
        void quiet() {
            loseNothing();
        }

        private void loseIn(String phase, TestInfo test) {
            if (test.getDisplayName().contains(phase)) {
                lose();
            }
        }

        static class Starting {
            @Bean
            SmartInitializingSingleton start(Worker worker) {
                return () -> worker.run(Late.failing("start-up"));
            }
        }
    }

    @Fixture
    @TestPropertySource(properties = FAIL)
    @SuppressWarnings("FutureReturnValueIgnored")
    static class Asserting extends Mailing {

        @Test
        void matched() {
            matcher.catchAndMatch(this::lose, Boom.class);
            matcher.catchAndMatchAsync(this::lose, exception(Boom.class)).join();
            matcher.catchAndMatch(() -> worker.supply(Late.onceJoined(Worker.failing("returned"))), Boom.class);
        }

        @Test
        void reported() {
            failureOf(() -> matcher.assertNothingThrown(this::lose)).isUnwanted();
            failureOf(() -> matcher.catchAndMatch(this::lose, IOException.class))
                    .isDifferent();
            assertThat(catchThrowable(() -> matcher.assertNothingThrown(this::lose, exception(IOException.class))))
                    .isInstanceOf(Boom.class);
        }

        @Test
        void aFutureMayHaveBeenRead() {
            worker.supply(Late.failing("in a future")).exceptionally(failure -> "fallback");
        }

        @Test
        void guiltyAfterTheMatch() {
            try (Gate matched = new Gate()) {
                matcher.catchAndMatch(
                        () -> {
                            worker.run(Worker.failing("first"));
                            worker.run(() -> {
                                matched.pass();
                                lose();
                            });
                        },
                        "first");
            }
        }

        @Test
        void guiltyBeforeTheMatch() {
            matcher.catchAndMatch(
                    () -> worker.run(() -> {
                        worker.run(Late.afterOthers(Worker.failing("second")));
                        throw new Boom("first");
                    }),
                    "second");
        }

        @Test
        void guiltyWithTheSameObjectTwice() {
            Boom shared = new Boom("shared");
            Runnable failing = () -> {
                throw shared;
            };
            matcher.catchAndMatch(() -> List.of(failing, failing).forEach(worker::run), Boom.class);
        }

        @Test
        void guiltyBehindACallThatThrew() {
            matcher.catchAndMatch(
                    () -> {
                        lose();
                        throw new IOException();
                    },
                    IOException.class);
        }

        @Test
        void guiltyOfAnOriginThatWasLeftOut() {
            matcher.from(Origin.CALL).assertNothingThrown(this::lose);
        }

        @Test
        void guiltyAfterATimeout() {
            try (Gate timedOut = new Gate()) {
                Call slow = () -> worker.run(() -> {
                    timedOut.pass();
                    throw new Boom("late");
                });
                failureOf(() -> matcher.within(BRIEFLY).assertNothingThrown(slow))
                        .isTimeout();
            }
        }
    }

    @Fixture
    @TestPropertySource(properties = FAIL)
    @Import(Database.class)
    @Transactional
    static class Transactions extends Mailing {

        @Autowired
        ApplicationEventPublisher events;

        @Test
        void rolledBack() {
            events.publishEvent((Runnable) this::lose);
        }

        @Test
        @Commit
        void guiltyBehindTheCommit() {
            events.publishEvent((Runnable) this::lose);
        }

        @Test
        @Commit
        void guiltyInTheListener() {
            events.publishEvent(Worker.failing("lost"));
        }

        @Test
        void workThatWaitsForTheTransaction() {
            Gate ended = new Gate();
            worker.run(ended::pass);
            TransactionSynchronizationManager.registerSynchronization(new TransactionSynchronization() {
                @Override
                public void afterCompletion(int status) {
                    ended.open();
                }
            });
        }
    }

    @Fixture
    @TestPropertySource(properties = FAIL)
    @Import(Database.class)
    static class Replacing extends Mailing {

        @MockitoBean
        Runnable gateway;

        @Test
        void guiltyThroughAMock() {
            Mockito.doThrow(new Boom("stubbed")).when(gateway).run();
            worker.run(Late.run(gateway));
        }

        @Test
        @Transactional
        void guiltyThroughAMockInATransaction() {
            guiltyThroughAMock();
        }

        @Test
        @DirtiesContext
        void guiltyInAContextThatIsClosed() {
            lose();
        }

        @Test
        @DirtiesContext(methodMode = DirtiesContext.MethodMode.BEFORE_METHOD)
        void quietInANewContext() {
            loseNothing();
        }
    }

    @Fixture
    @TestPropertySource(properties = FAIL)
    static class Shapes extends Mailing {

        @ParameterizedTest(name = "{0}")
        @ValueSource(strings = {"first", "guilty second", "third"})
        void parameterised(String name) {
            worker.run(name.startsWith("guilty") ? Late.failing(name) : Late.run(() -> {}));
        }

        @TestFactory
        Stream<DynamicNode> guiltyFactory() {
            return IntStream.range(0, 20)
                    .mapToObj(number -> dynamicContainer(
                            "container",
                            List.of(dynamicTest("dynamic", number == 13 ? this::lose : this::loseNothing))));
        }

        @TestFactory
        Stream<DynamicNode> quietFactory() {
            return IntStream.range(0, 20).mapToObj(number -> dynamicTest("dynamic", this::loseNothing));
        }

        @RepeatedTest(value = 20, name = "beside the factories")
        @AllowLostExceptions
        void unwatched() {
            lose();
        }

        @Test
        @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
        void guiltyOnAnotherThread() {
            lose();
        }

        @Test
        @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
        void matchedOnAnotherThread() {
            matcher.catchAndMatch(this::lose, Boom.class);
        }

        @Test
        void guiltyPreemptively() {
            org.junit.jupiter.api.Assertions.assertTimeoutPreemptively(Duration.ofSeconds(60), this::lose);
        }

        @Test
        void guiltyThroughAnExecutor(@Autowired ThreadPoolTaskExecutor pool) {
            pool.execute(Late.failing("lost"));
        }
    }

    @Fixture
    @TestPropertySource(properties = FAIL)
    static class Factories extends Mailing {

        @TestFactory
        @FailOnLostExceptions
        Stream<DynamicNode> annotated() {
            return IntStream.range(0, 20).mapToObj(number -> dynamicTest("dynamic", this::lose));
        }

        @TestFactory
        Stream<DynamicNode> byProperty() {
            return Stream.of(dynamicTest("dynamic", this::loseNothing));
        }
    }

    @Fixture
    @TestPropertySource(properties = FAIL)
    static class Thousand extends Mailing {

        static Stream<String> names() {
            return IntStream.range(0, 1_000).mapToObj(number -> (number % 10 == 0 ? "guilty " : "quiet ") + number);
        }

        @ParameterizedTest(name = "{0}")
        @MethodSource("names")
        void test(String name) {
            worker.run(() -> worker.run(name.startsWith("guilty") ? Late.failing(name) : () -> {}));
        }
    }

    @EnableTransactionManagement
    static class Database {

        @Bean
        DataSource dataSource() {
            return new DriverManagerDataSource("jdbc:h2:mem:");
        }

        @Bean
        PlatformTransactionManager transactionManager(DataSource dataSource) {
            return new DataSourceTransactionManager(dataSource);
        }

        @TransactionalEventListener
        void afterCommit(Runnable task) {
            task.run();
        }
    }
}
