package io.github.throwmatcher;

import static io.github.throwmatcher.testing.Failures.failureOf;

import io.github.throwmatcher.internal.source.async.PoolOfFour;
import io.github.throwmatcher.rule.Origin;
import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.Gate;
import io.github.throwmatcher.testing.Worker;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.batch.core.configuration.support.MapJobRegistry;
import org.springframework.batch.core.job.Job;
import org.springframework.batch.core.job.JobExecution;
import org.springframework.batch.core.job.builder.JobBuilder;
import org.springframework.batch.core.job.parameters.JobParameters;
import org.springframework.batch.core.launch.support.TaskExecutorJobOperator;
import org.springframework.batch.core.repository.JobRepository;
import org.springframework.batch.core.repository.support.ResourcelessJobRepository;
import org.springframework.batch.core.step.Step;
import org.springframework.batch.core.step.builder.StepBuilder;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.core.task.SimpleAsyncTaskExecutor;
import org.springframework.core.task.SyncTaskExecutor;
import org.springframework.core.task.TaskExecutor;
import org.springframework.scheduling.concurrent.ThreadPoolTaskExecutor;
import org.springframework.test.context.junit.jupiter.SpringJUnitConfig;

/** Spring Batch returns normally from a job that has failed. */
@SpringJUnitConfig(PoolOfFour.class)
class JobExecutionTest {

    private JobRepository repository;

    @Autowired
    ThrowMatcher matcher;

    @Autowired
    ThreadPoolTaskExecutor pool;

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void failedJobIsAFailedResult(boolean onAnExecutor) {
        TaskExecutor executor = onAnExecutor ? pool : new SyncTaskExecutor();
        ValueCall<?> failing = () ->
                launch(executor, job().start(step(Worker.failing("line 3"))).build());

        matcher.catchAndMatch(failing, Boom.class, "line 3");
        failureOf(() -> matcher.catchAndMatch(failing, IOException.class)).isDifferent();
        failureOf(() -> matcher.assertNothingThrown(failing)).hasFact("from", "the returned JobExecution");
        matcher.from(Origin.CALL).assertNothingThrown(failing);
        matcher.assertNothingThrown(
                () -> launch(executor, job().start(step(() -> {})).build()));
    }

    @Test
    void jobThatIsStillRunningHasNotSucceeded() {
        try (Gate gate = new Gate()) {
            failureOf(() -> matcher.assertNothingThrown(() -> launch(
                            new SimpleAsyncTaskExecutor(),
                            job().start(step(gate::pass)).build())))
                    .hasHeadline("Background work could not be followed")
                    .hasFact("reason", "the job is still running");
        }
    }

    @Test
    void jobThatRecoversFromAFailedStepHasNotFailed() {
        matcher.assertNothingThrown(() -> launch(
                new SyncTaskExecutor(),
                job().start(step(Worker.failing("tolerated")))
                        .on("FAILED")
                        .end()
                        .build()
                        .build()));
    }

    @Test
    void jobThatFailsWithoutAnExceptionIsNeitherAMatchNorAPass() {
        ValueCall<?> failing = () -> launch(
                new SyncTaskExecutor(),
                job().start(step(() -> {})).on("*").fail().build().build());

        failureOf(() -> matcher.catchAndMatch(failing)).hasHeadline("The result failed without an exception");
        failureOf(() -> matcher.assertNothingThrown(failing)).hasText("""
                The result failed without an exception
                  expected : no exception
                  reason   : the job's status is FAILED, and it holds no exception
                  fix      : check getExitStatus() instead
                """);
    }

    private JobBuilder job() {
        repository = new ResourcelessJobRepository(); // It holds one job.
        return new JobBuilder("import", repository);
    }

    private Step step(Runnable code) {
        return new StepBuilder("read", repository)
                .tasklet((step, chunk) -> {
                    code.run();
                    return null;
                })
                .build();
    }

    private JobExecution launch(TaskExecutor executor, Job job) throws Exception {
        TaskExecutorJobOperator operator = new TaskExecutorJobOperator();
        operator.setJobRepository(repository);
        operator.setJobRegistry(new MapJobRegistry());
        operator.setTaskExecutor(executor);
        operator.afterPropertiesSet();
        return operator.start(job, new JobParameters());
    }
}
