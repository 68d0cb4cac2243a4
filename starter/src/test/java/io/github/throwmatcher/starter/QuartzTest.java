package io.github.throwmatcher.starter;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.spi.Work;
import java.io.IOException;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.Test;
import org.quartz.Job;
import org.quartz.JobBuilder;
import org.quartz.JobExecutionContext;
import org.quartz.JobExecutionException;
import org.quartz.JobPersistenceException;
import org.quartz.Scheduler;
import org.quartz.SchedulerException;
import org.quartz.SimpleTrigger;
import org.quartz.TriggerBuilder;
import org.quartz.TriggerKey;
import org.quartz.listeners.JobListenerSupport;
import org.quartz.simpl.RAMJobStore;
import org.quartz.spi.OperableTrigger;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.SpringBootConfiguration;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.quartz.autoconfigure.SchedulerFactoryBeanCustomizer;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.context.TestConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.core.NestedExceptionUtils;

/** The manual's example of {@link Work}, on a real scheduler. */
@SpringBootTest
class QuartzTest {

    @Autowired
    ThrowMatcher matcher;

    @Autowired
    Scheduler scheduler;

    @Test
    void aJobsExceptionIsTheCalls() {
        matcher.catchAndMatch(() -> runNow(Billing.class), IllegalStateException.class, "no tariff");

        assertThatThrownBy(() -> matcher.catchAndMatch(() -> runNow(Billing.class), IOException.class))
                .hasMessageStartingWith("A different exception was thrown");
        assertThatThrownBy(() -> matcher.assertNothingThrown(() -> runNow(Billing.class)))
                .hasMessageContainingAll("An exception was thrown", "from     : the Quartz job DEFAULT.");
    }

    @Test
    void aJobThatAJobSchedulesIsFollowedToo() {
        matcher.catchAndMatch(() -> runNow(MonthEnd.class), "no tariff");
    }

    @Test
    void aQuietJobIsWaitedFor() {
        assertThatThrownBy(() -> matcher.catchAndMatch(() -> runNow(Quiet.class)))
                .hasMessageContainingAll("Nothing was thrown", "followed : 1 background task");
    }

    private void runNow(Class<? extends Job> job) throws SchedulerException {
        schedule(scheduler, job);
    }

    private static void schedule(Scheduler scheduler, Class<? extends Job> job) throws SchedulerException {
        scheduler.scheduleJob(
                JobBuilder.newJob(job).build(),
                TriggerBuilder.newTrigger().startNow().build());
    }

    @TestConfiguration
    static class FollowQuartz {

        static final Map<TriggerKey, Work> PENDING = new ConcurrentHashMap<>();

        /** Quartz stores a trigger on the caller's thread, before any of its own threads can fire it. */
        public static class Store extends RAMJobStore {
            @Override
            public void storeTrigger(OperableTrigger trigger, boolean replace) throws JobPersistenceException {
                if (trigger instanceof SimpleTrigger simple && simple.getRepeatCount() == 0) {
                    PENDING.put(trigger.getKey(), Work.start("the Quartz job " + trigger.getJobKey()));
                }
                super.storeTrigger(trigger, replace);
            }
        }

        static class Runs extends JobListenerSupport {
            @Override
            public String getName() {
                return "throwmatcher";
            }

            @Override
            public void jobToBeExecuted(JobExecutionContext run) {
                Work work = PENDING.get(run.getTrigger().getKey());
                run.put(Work.Scope.class, work == null ? null : work.enter());
            }

            @Override
            public void jobWasExecuted(JobExecutionContext run, JobExecutionException failure) {
                Work work = PENDING.remove(run.getTrigger().getKey());
                if (run.get(Work.Scope.class) instanceof Work.Scope scope) {
                    scope.close();
                    if (failure != null) {
                        work.fail(NestedExceptionUtils.getMostSpecificCause(failure));
                    }
                    work.end();
                }
            }
        }

        @Bean
        SchedulerFactoryBeanCustomizer followJobs() {
            Properties properties = new Properties();
            properties.put("org.quartz.jobStore.class", Store.class.getName());
            return scheduler -> {
                scheduler.setQuartzProperties(properties);
                scheduler.setGlobalJobListeners(new Runs());
            };
        }
    }

    public static class Billing implements Job {
        @Override
        public void execute(JobExecutionContext run) {
            throw new IllegalStateException("no tariff");
        }
    }

    public static class MonthEnd implements Job {
        @Override
        public void execute(JobExecutionContext run) throws JobExecutionException {
            try {
                schedule(run.getScheduler(), Billing.class);
            } catch (SchedulerException failure) {
                throw new JobExecutionException(failure);
            }
        }
    }

    public static class Quiet implements Job {
        @Override
        public void execute(JobExecutionContext run) {}
    }

    @SpringBootConfiguration
    @EnableAutoConfiguration
    static class App {}
}
