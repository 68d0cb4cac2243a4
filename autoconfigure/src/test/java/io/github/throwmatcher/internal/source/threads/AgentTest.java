package io.github.throwmatcher.internal.source.threads;

import static io.github.throwmatcher.testing.Failures.failureOf;
import static io.github.throwmatcher.testing.Failures.throwing;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.autoconfigure.ThrowMatcherAutoConfiguration;
import io.github.throwmatcher.internal.bytecode.HookPoint;
import io.github.throwmatcher.internal.bytecode.Weaving;
import io.github.throwmatcher.internal.core.TrackedWork;
import io.github.throwmatcher.internal.source.jms.JmsApp;
import io.github.throwmatcher.internal.source.jms.JmsListeners;
import io.github.throwmatcher.internal.source.messages.Scripts;
import io.github.throwmatcher.internal.support.Agent;
import io.github.throwmatcher.rule.Origin;
import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.Gate;
import io.github.throwmatcher.testing.Jvm;
import io.github.throwmatcher.testing.Late;
import io.github.throwmatcher.testing.Worker;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Timer;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mockito.Mockito;
import org.mockito.internal.PremainAttach;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.jms.core.JmsTemplate;
import org.springframework.scheduling.concurrent.ThreadPoolTaskExecutor;
import org.springframework.test.util.ReflectionTestUtils;

/** What depends on how the JVM was started, and on what happened in it first. */
@SuppressWarnings("FutureReturnValueIgnored")
class AgentTest {

    private static final String NO_ATTACHING = "-XX:-EnableDynamicAgentLoading";

    @Test
    void matcherThatLeavesTheBackgroundOrThreadsOutAttachesNoAgent() throws Exception {
        assertThat(passing(List.of("-Xlog:class+load"), "unswitched"))
                .contains(ThrowMatcher.class.getName())
                .doesNotContain("sun.instrument", "ThrowMatcherBridge");
    }

    @Test
    void workersThatAreOlderThanTheWeavingAreFollowedAndMockitoMayComeLater() throws Exception {
        passing(List.of("-Xverify:all"), "notYetWoven", "oldWorkers", "mocks", "wovenInsideMockito");
    }

    @Test
    void weavingDoesNotMakeTheJvmLoadReactorsOperators() throws Exception {
        assertThat(passing(List.of("-Xlog:class+load"), "closedJdk"))
                .contains("java.util.concurrent.FutureTask")
                .doesNotContain("reactor.core.publisher.FluxZip", "reactor.netty.channel.FluxReceive");
    }

    @Test
    void theJdkStaysClosedToTheApplication() throws Exception {
        passing(List.of(), "closedJdk");
    }

    @Test
    void jacocoAndMockitoMayComeFirst(@TempDir Path directory) throws Exception {
        Path coverage = directory.resolve("jacoco.exec");
        String jacoco = "-javaagent:" + Jvm.jarOf("org.jacoco.agent") + "=destfile=" + coverage;

        passing(List.of(jacoco), "notYetWoven", "mocks", "wovenAroundMockito", "oldWorkers");

        assertThat(coverage).isNotEmptyFile();
    }

    @Test
    void mockitosAgentServesWhereNoneMayAttach(@TempDir Path directory) throws Exception {
        List<String> options = List.of(
                NO_ATTACHING,
                "-javaagent:" + Jvm.jarOf("mockito-core"),
                "-javaagent:" + Jvm.jarOf("org.jacoco.agent") + "=destfile=" + directory.resolve("jacoco.exec"));

        passing(options, "oldWorkers", "mocks", "agentIsMockitos");
    }

    @Test
    void withNoAgentAtAllTheAssertionFailsAndNamesTheFix() throws Exception {
        passing(List.of(NO_ATTACHING), "refused");
    }

    @Test
    void aHookPointThatMatchesNothingFailsEveryAssertionThatFollowsThreads() throws Exception {
        passing(List.of(), "unmatched");
    }

    @Test
    void aHookThatIsWovenAndDoesNothingIsFoundByTheSelfTest() throws Exception {
        passing(List.of(), "deadHook");
    }

    @Test
    void anErrorInAdviceSpoilsOnlyTheCaptureThatItTouched() throws Exception {
        passing(List.of(), "errorInAdvice");
    }

    private static String passing(List<String> options, String... scenarios) throws Exception {
        String output = Jvm.run(options, Scenarios.class, scenarios);
        assertThat(output.lines()).as(output).contains("passed " + Arrays.toString(scenarios));
        return output;
    }

    static final class Scenarios {

        private static final ThrowMatcher MATCHER = ThrowMatcher.create();

        private Scenarios() {}

        public static void main(String[] names) {
            Thread.setDefaultUncaughtExceptionHandler((thread, exception) -> {});
            try {
                for (String name : names) {
                    ReflectionTestUtils.invokeMethod(Scenarios.class, name);
                }
                System.out.println("\npassed " + Arrays.toString(names) + "\n");
            } catch (Throwable failure) {
                failure.printStackTrace(System.out);
            }
            System.exit(0);
        }

        static void unswitched() {
            MATCHER.from(Origin.CALL, Origin.RESULT)
                    .assertNothingThrown(() -> new Thread(Worker.failing("unseen")).start());
            System.setProperty("throwmatcher.unfollow", "threads");
            MATCHER.assertNothingThrown(() -> new Thread(Worker.failing("unseen")).start());
        }

        static void oldWorkers() throws Exception {
            ExecutorService pool = Executors.newSingleThreadExecutor();
            ScheduledExecutorService scheduler = Executors.newScheduledThreadPool(1);
            ThreadPoolTaskExecutor springs = new ThreadPoolTaskExecutor();
            springs.initialize();
            ForkJoinPool forkJoin = new ForkJoinPool(1);
            Timer timer = new Timer();
            for (ExecutorService old : List.of(pool, scheduler, springs.getThreadPoolExecutor(), forkJoin)) {
                old.submit(() -> {}).get();
            }
            for (Executor old : List.<Executor>of(
                    pool, scheduler, springs, forkJoin, task -> timer.schedule(Tasks.timed(task), 0))) {
                MATCHER.assertNothingThrown(() -> old.execute(() -> {}));
                MATCHER.catchAndMatch(() -> old.execute(Late.failing("old")), Boom.class);
            }
        }

        static void notYetWoven() {
            assertThat(ReflectionTestUtils.getField(Weaving.class, "instance")).isNull();
        }

        static void wovenInsideMockito() {
            assertThat((Boolean) ReflectionTestUtils.getField(Weaving.class, "aroundMockito"))
                    .isFalse();
        }

        static void wovenAroundMockito() {
            assertThat((Boolean) ReflectionTestUtils.getField(Weaving.class, "aroundMockito"))
                    .isTrue();
        }

        static void agentIsMockitos() {
            assertThat(Agent.instrumentation()).isSameAs(PremainAttach.getInstrumentation());
        }

        /** Advice that is woven first comes first. This one hides each task of a pool from the hooks behind it. */
        static void deadHook() throws Exception {
            Weaving.get()
                    .add(List.of(new HookPoint(
                            ThreadPoolExecutor.class.getName(), "execute", call -> TrackedWork.NONE.enter()::leave)));
            failureOf(() -> MATCHER.assertNothingThrown(() -> {}))
                    .hasHeadline("Background work could not be followed")
                    .hasFact("reason", "self-test");
        }

        /** The advice asks a pool's queue for its size, which the pool itself does not. */
        static void errorInAdvice() {
            ExecutorService pool = new ThreadPoolExecutor(1, 1, 0, TimeUnit.SECONDS, new LinkedBlockingQueue<>() {
                @Override
                public int size() {
                    throw new AssertionError("not for sizing");
                }
            });
            CountDownLatch ran = new CountDownLatch(1);
            ThrowMatcher brief = MATCHER.within(Duration.ofSeconds(1));

            MATCHER.assertNothingThrown(() -> {
                failureOf(() -> brief.assertNothingThrown(() -> pool.execute(ran::countDown)))
                        .hasFact("reason", "not for sizing");
            });

            Gate.await(ran);
            MATCHER.assertNothingThrown(() -> {});
            MATCHER.catchAndMatch(() -> new Thread(Late.failing("later")).start(), "later");
        }

        static void closedJdk() throws Exception {
            MATCHER.assertNothingThrown(() -> {});

            assertThat(ThreadPoolExecutor.class.getDeclaredField("workQueue").trySetAccessible())
                    .isFalse();
        }

        @SuppressWarnings("DirectInvocationOnMock")
        static void mocks() {
            ThreadPoolExecutor mock = Mockito.mock();
            ThreadPoolExecutor spy = Mockito.spy(Tasks.poolOfOne(new ThreadPoolExecutor.AbortPolicy()));

            MATCHER.assertNothingThrown(() -> mock.execute(Late.failing("never run")));
            MATCHER.assertNothingThrown(() -> spy.execute(() -> {}));
            MATCHER.catchAndMatch(() -> spy.execute(Late.failing("spied")), Boom.class);

            Mockito.verify(mock).execute(Mockito.any());
            Mockito.verify(spy, Mockito.times(2)).execute(Mockito.any());
        }

        static void refused() {
            failureOf(() -> MATCHER.assertNothingThrown(() -> {}))
                    .hasHeadline("Background work could not be followed")
                    .hasFact("fix", "-javaagent")
                    .hasFact("fix", "throwmatcher.unfollow=threads");
            MATCHER.catchAndMatch(throwing(new Boom("from the call")), Boom.class);
            new ApplicationContextRunner()
                    .withConfiguration(AutoConfigurations.of(ThrowMatcherAutoConfiguration.class))
                    .withUserConfiguration(ExecutorBeansTest.Asynchronous.class, JmsApp.class, JmsListeners.class)
                    .withBean(Worker.class)
                    .run(context -> {
                        MATCHER.catchAndMatch(
                                () -> context.getBean(Worker.class).run(Late.failing("async")), "async");
                        MATCHER.catchAndMatch(
                                () -> context.getBean(JmsTemplate.class)
                                        .convertAndSend("plain", Scripts.of(Worker.failing("listener"))),
                                "listener");
                    });
        }

        static void unmatched() throws Exception {
            MATCHER.assertNothingThrown(() -> {});
            Weaving weaving = (Weaving) ReflectionTestUtils.getField(Threads.class, "weaving");

            failureOf(() -> MATCHER.assertNothingThrown(
                            () -> weaving.add(List.of(new HookPoint("java.util.Timer", "renamed", call -> null)))))
                    .hasFact("reason", "there is no method java.util.Timer.renamed");
            failureOf(() -> MATCHER.assertNothingThrown(() -> {})).hasHeadline("Background work could not be followed");
            MATCHER.from(Origin.CALL).assertNothingThrown(() -> {});
        }
    }
}
