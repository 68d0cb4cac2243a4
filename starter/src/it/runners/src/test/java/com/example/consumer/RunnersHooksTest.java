package com.example.consumer;

import static org.assertj.core.api.Assertions.assertThat;

import io.cucumber.java.en.When;
import io.cucumber.spring.CucumberContextConfiguration;
import io.github.throwmatcher.FailOnLostExceptions;
import io.github.throwmatcher.internal.run.RunSummary;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.platform.engine.DiscoverySelector;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;
import org.junit.platform.launcher.listeners.TestExecutionSummary;
import org.junit.runner.RunWith;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.scheduling.concurrent.ThreadPoolTaskExecutor;
import org.springframework.test.context.junit4.SpringRunner;
import org.springframework.test.context.testng.AbstractTestNGSpringContextTests;
import org.testng.annotations.DataProvider;

class RunnersHooksTest {

    @Test
    void underTestNgALostExceptionFailsTheRun() {
        for (Class<?> fixture : List.of(Losing.class, LosingWithData.class)) {
            assertThat(launch(DiscoverySelectors.selectClass(fixture)).getFailures())
                    .singleElement()
                    .satisfies(failure ->
                            assertThat(failure.getException()).hasStackTraceContaining("An exception was lost"));
        }
    }

    @Test
    void aCucumberScenarioIsListedByItsName() {
        RunSummary.end();
        assertThat(launch(DiscoverySelectors.selectClasspathResource("billing.feature"))
                        .getTestsSucceededCount())
                .isOne();

        assertThat(RunSummary.end()).contains("tests : An invoice bounces");
    }

    @Test
    void underJUnit4TheAnnotationNeedsNoContext() {
        TestExecutionSummary run = launch(DiscoverySelectors.selectClass(PlainJUnit4.class));

        assertThat(run.getTestsSucceededCount()).isOne();
        assertThat(run.getFailures())
                .singleElement()
                .satisfies(failure -> assertThat(failure.getException()).hasMessageContaining("An exception was lost"));
    }

    @Test
    void underJUnit4AndTestNgAFailureIsExplained() {
        for (Class<?> fixture : List.of(FailingInJUnit4.class, FailingInTestNg.class)) {
            assertThat(launch(DiscoverySelectors.selectClass(fixture)).getFailures())
                    .singleElement()
                    .satisfies(failure ->
                            assertThat(failure.getException()).hasStackTraceContaining("Raised during this test"));
        }
    }

    private static void failBehindACrash(Application.Jobs jobs, ThreadPoolTaskExecutor oneThread) throws Exception {
        jobs.run(Application::refuse);
        oneThread.submit(() -> {}).get();
        throw new AssertionError("the job left no trace");
    }

    private static TestExecutionSummary launch(DiscoverySelector selector) {
        SummaryGeneratingListener listener = new SummaryGeneratingListener();
        LauncherFactory.create()
                .execute(
                        LauncherDiscoveryRequestBuilder.request()
                                .selectors(selector)
                                .configurationParameter("cucumber.glue", "com.example.consumer")
                                .build(),
                        listener);
        return listener.getSummary();
    }

    @SpringBootTest(properties = "throwmatcher.lost-exceptions=fail")
    public static class Losing extends AbstractTestNGSpringContextTests {

        @Autowired
        Application.Jobs jobs;

        @org.testng.annotations.Test
        public void loses() {
            jobs.run(Application::refuse);
        }
    }

    @SpringBootTest(properties = "throwmatcher.lost-exceptions=fail")
    public static class LosingWithData extends AbstractTestNGSpringContextTests {

        @Autowired
        Application.Jobs jobs;

        @DataProvider
        public Object[] tasks() {
            return new Runnable[] {Application::refuse};
        }

        @org.testng.annotations.Test(dataProvider = "tasks")
        public void loses(Runnable task) {
            jobs.run(task);
        }
    }

    @FailOnLostExceptions
    public static class PlainJUnit4 {
        @org.junit.Test
        public void loses() {
            new Thread(Application::refuse).start();
        }

        @org.junit.Test
        public void losesNothing() {
            new Thread(() -> {}).start();
        }
    }

    @RunWith(SpringRunner.class)
    @SpringBootTest(properties = "spring.task.execution.pool.core-size=1")
    @SuppressWarnings("deprecation")
    public static class FailingInJUnit4 {
        @Autowired
        Application.Jobs jobs;

        @Autowired
        ThreadPoolTaskExecutor oneThread;

        @org.junit.Test
        public void fails() throws Exception {
            failBehindACrash(jobs, oneThread);
        }
    }

    @SpringBootTest(properties = "spring.task.execution.pool.core-size=1")
    public static class FailingInTestNg extends AbstractTestNGSpringContextTests {
        @Autowired
        Application.Jobs jobs;

        @Autowired
        ThreadPoolTaskExecutor oneThread;

        @org.testng.annotations.Test
        public void fails() throws Exception {
            failBehindACrash(jobs, oneThread);
        }
    }

    @CucumberContextConfiguration
    @SpringBootTest(properties = "throwmatcher.lost-exceptions=report")
    public static class Steps {

        @Autowired
        Application.Jobs jobs;

        @When("a job is refused")
        public void refuse() {
            jobs.run(Application::refuse);
        }
    }
}
