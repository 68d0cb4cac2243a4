package com.example.consumer;

import static org.assertj.core.api.Assertions.assertThat;

import io.cucumber.java.en.When;
import io.cucumber.spring.CucumberContextConfiguration;
import io.github.throwmatcher.internal.run.RunSummary;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.platform.engine.DiscoverySelector;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;
import org.junit.platform.launcher.listeners.TestExecutionSummary;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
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
