package io.github.throwmatcher.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.throwmatcher.spi.Work;
import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.Gate;
import io.github.throwmatcher.testing.Late;
import io.github.throwmatcher.testing.OwnRun;
import io.github.throwmatcher.testing.Worker;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.extension.ExtendWith;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Import;
import org.springframework.context.event.ContextClosedEvent;
import org.springframework.context.event.EventListener;
import org.springframework.scheduling.concurrent.ThreadPoolTaskExecutor;
import org.springframework.test.annotation.DirtiesContext;

/** Work that outlasts its test, or even its context. */
@SuppressWarnings("FutureReturnValueIgnored")
@ExtendWith(OwnRun.class)
class LeftRunningTest {

    @Test
    void workThatNeverEndsHidesNoFailureOfItsTest() {
        assertThat(Launch.summaryOf(Pending.class, 0, "lost-exceptions=report", "follow=threads"))
                .contains("ledger is closed", "which never started")
                .endsWith("1 lost, 0 logged, 0 unowned, 1 unfinished\n");
    }

    @Test
    void closedContextsAreNotKept() {
        Launch.of(Dirtying.class).blames(0);
        System.gc();
        System.gc();

        // Spring's own caches hold the last one or two.
        assertThat(Dirtying.CONTEXTS.stream().filter(context -> context.refersTo(null)))
                .hasSizeGreaterThan(5);
        assertThat(RunSummary.end()).endsWith("8 unfinished\n");
    }

    @Test
    void aTestThatStartsASharedWorkerIsNotBlamedForOthersJobsButStillForItsOwnSteps() {
        assertThat(Launch.summaryOf(LazyWorker.class, 0))
                .containsSubsequence(
                        "lost 1 exception", "second step", "LazyWorker.bStartsAChain", "for no test had 2 exceptions")
                .contains("job bounced", "job was skipped")
                .doesNotContain("aStartsTheWorker")
                .endsWith("1 lost, 0 logged, 2 unowned, 1 unfinished\n");
    }

    @Test
    void whatAClosingContextInterruptsOrBreaksIsLeftOutAndAFailureOfItsOwnIsNot() {
        assertThat(Launch.summaryOf(Closed.class, 0))
                .contains("by itself", "left out, since a context was closing")
                .endsWith("1 lost, 0 logged, 0 unowned, 0 unfinished\n");
    }

    @Test
    void workThatAThreadHasLeftWhenItsContextClosesStillGetsToEnd() {
        Launch.of(AboutToEnd.class).blames(0);
        AboutToEnd.work.end();

        assertThat(RunSummary.end()).endsWith("0 lost, 0 logged, 0 unowned, 0 unfinished\n");
    }

    @Test
    void workThatAThreadHasLeftAndThatNeverEndsIsUnfinished() {
        assertThat(Launch.summaryOf(AboutToEnd.class, 0))
                .contains("a task, which has begun")
                .endsWith("0 lost, 0 logged, 0 unowned, 1 unfinished\n");
    }

    @Fixture
    static class Pending {

        @Test
        void books() {
            new CompletableFuture<String>().thenAccept(confirmation -> {});
            CompletableFuture.runAsync(Worker.failing("ledger is closed"), Runnable::run);
        }
    }

    @Fixture
    static class Dirtying extends Reporting {

        static final List<WeakReference<Object>> CONTEXTS = new ArrayList<>();

        @RepeatedTest(8)
        @DirtiesContext
        void leavesAStageBehind(@Autowired ApplicationContext context) {
            CONTEXTS.add(new WeakReference<>(context));
            new CompletableFuture<String>().thenAccept(context::containsBean);
        }
    }

    @Fixture
    @TestMethodOrder(MethodOrderer.MethodName.class)
    static class LazyWorker extends Reporting {

        static final BlockingQueue<Runnable> JOBS = new LinkedBlockingQueue<>();
        static final Gate SECOND_STEP = new Gate();

        @Test
        void aStartsTheWorker() {
            worker.run(() -> {
                while (true) {
                    try {
                        JOBS.take().run();
                    } catch (InterruptedException closed) {
                        return;
                    }
                }
            });
        }

        @Test
        void bStartsAChain() {
            worker.run(() -> {
                SECOND_STEP.pass();
                worker.run(Worker.failing("second step"));
            });
        }

        @Test
        void cQueuesJobs() {
            SECOND_STEP.open();
            JOBS.add(() -> worker.run(Worker.failing("job bounced")));
            JOBS.add(() -> LoggerFactory.getLogger("shop").error("Failed", new Boom("job was skipped")));
        }
    }

    @Fixture
    @DirtiesContext
    static class AboutToEnd extends Reporting {

        static Work work;

        @Test
        void leavesWork() throws InterruptedException {
            work = Work.start("a task");
            Thread thread = new Thread(() -> work.enter().close());
            thread.start();
            thread.join();
        }
    }

    @Fixture
    @DirtiesContext
    @Import(Closed.Database.class)
    static class Closed extends Reporting {

        @Test
        void leavesWork(@Autowired Database database, @Autowired ThreadPoolTaskExecutor pool) {
            pool.setAcceptTasksAfterContextClose(true);
            CountDownLatch begun = new CountDownLatch(2);
            worker.run(() -> {
                begun.countDown();
                Late.never();
            });
            worker.run(() -> {
                begun.countDown();
                database.closed.join();
                throw new Boom("the database is closed");
            });
            database.work = Work.start("a task");
            Gate.await(begun);
        }

        static class Database implements DisposableBean {

            final CompletableFuture<Boolean> closed = new CompletableFuture<>();
            Work work;

            @EventListener(ContextClosedEvent.class)
            void beforeAnythingIsDestroyed() {
                work.fail(new Boom("by itself"));
                work.end();
            }

            @Override
            public void destroy() {
                LoggerFactory.getLogger("shop").error("Could not flush", new Boom("while closing"));
                closed.complete(true);
            }
        }
    }
}
