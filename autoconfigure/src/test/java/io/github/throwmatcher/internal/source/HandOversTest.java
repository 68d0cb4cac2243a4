package io.github.throwmatcher.internal.source;

import static io.github.throwmatcher.testing.Failures.failureOf;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import io.github.throwmatcher.Call;
import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.autoconfigure.ThrowMatcherAutoConfiguration;
import io.github.throwmatcher.internal.source.grpc.GrpcApp;
import io.github.throwmatcher.spi.Work;
import io.github.throwmatcher.testing.Gate;
import io.grpc.BindableService;
import io.grpc.ManagedChannel;
import io.grpc.Server;
import io.grpc.inprocess.InProcessChannelBuilder;
import io.grpc.inprocess.InProcessServerBuilder;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.quartz.DateBuilder;
import org.quartz.Job;
import org.quartz.JobBuilder;
import org.quartz.JobKey;
import org.quartz.Scheduler;
import org.quartz.SchedulerException;
import org.quartz.TriggerBuilder;
import org.quartz.impl.StdSchedulerFactory;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;

/** A call that hands work to a source that is not followed. */
class HandOversTest {
    private static final JobKey CLEANUP = new JobKey("cleanup");

    private final ApplicationContextRunner withQuartz = new ApplicationContextRunner()
            .withConfiguration(AutoConfigurations.of(ThrowMatcherAutoConfiguration.class))
            .withBean(Scheduler.class, HandOversTest::scheduler, bean -> bean.setDestroyMethodName("shutdown"));

    @Test
    void aJobThatIsDueFailsSilenceUnlessTheTestFollowsIt() {
        withQuartz.run(context -> {
            ThrowMatcher matcher = context.getBean(ThrowMatcher.class);
            Scheduler quartz = context.getBean(Scheduler.class);

            failureOf(() -> matcher.assertNothingThrown(() -> quartz.triggerJob(CLEANUP)))
                    .hasFact("unseen", "Quartz jobs")
                    .hasFact("fix", "spi.Work")
                    .hasFact("fix", "throwmatcher.unfollow=" + HandOversTest.class.getName());
            matcher.assertNothingThrown(() -> quartz.checkExists(CLEANUP));
            matcher.assertNothingThrown(() -> quartz.scheduleJob(TriggerBuilder.newTrigger()
                    .forJob(CLEANUP)
                    .startAt(DateBuilder.futureDate(1, DateBuilder.IntervalUnit.HOUR))
                    .build()));
            matcher.assertNothingThrown(() -> {
                Work job = Work.start("the job");
                quartz.triggerJob(CLEANUP);
                job.end();
            });
        });
    }

    @Test
    void workAnswersForOneHandOverAndOnlyIfItMayBeThatOne() {
        withQuartz.run(context -> {
            ThrowMatcher matcher = context.getBean(ThrowMatcher.class);
            Scheduler quartz = context.getBean(Scheduler.class);
            Call twice = () -> {
                Work job = Work.start("the first job");
                quartz.triggerJob(CLEANUP);
                quartz.triggerJob(CLEANUP);
                job.end();
            };
            Call besideABus = () -> {
                try (Gate gate = new Gate()) {
                    new Thread(Work.start("a bus task").wrap(gate::pass)).start();
                    gate.awaitArrival();
                    quartz.triggerJob(CLEANUP);
                }
            };
            Call insideABus = () -> new Thread(
                            Work.start("a bus task").wrap(() -> assertDoesNotThrow(() -> quartz.triggerJob(CLEANUP))))
                    .start();

            for (Call call : List.of(twice, besideABus, insideABus)) {
                failureOf(() -> matcher.assertNothingThrown(call)).hasFact("unseen", "Quartz jobs");
            }
        });
    }

    @Test
    void aClassThatIsLeftOutMayHandItOver() {
        withQuartz
                .withPropertyValues("throwmatcher.unfollow=" + HandOversTest.class.getName())
                .run(context -> context.getBean(ThrowMatcher.class)
                        .assertNothingThrown(
                                () -> context.getBean(Scheduler.class).triggerJob(CLEANUP)));
    }

    @Test
    void aGrpcServiceThatNoHookedServerHasIsNamed() throws IOException {
        Server server = InProcessServerBuilder.forName("by hand")
                .addService(GrpcApp.echo())
                .directExecutor()
                .build()
                .start();
        ManagedChannel channel = InProcessChannelBuilder.forName("by hand").build();
        try {
            withQuartz
                    .withBean(BindableService.class, GrpcApp::echo)
                    .run(context -> failureOf(() -> context.getBean(ThrowMatcher.class)
                                    .assertNothingThrown(() -> GrpcApp.find(channel, "7")))
                            .hasFact("unseen", "gRPC"));
            withQuartz.run(context ->
                    context.getBean(ThrowMatcher.class).assertNothingThrown(() -> GrpcApp.find(channel, "7")));
        } finally {
            channel.shutdownNow();
            server.shutdownNow();
        }
    }

    private static Scheduler scheduler() {
        try {
            Scheduler scheduler = new StdSchedulerFactory().getScheduler();
            scheduler.addJob(
                    JobBuilder.newJob(Job.class)
                            .withIdentity(CLEANUP)
                            .storeDurably()
                            .build(),
                    true);
            return scheduler;
        } catch (SchedulerException failure) {
            throw new IllegalStateException(failure);
        }
    }
}
