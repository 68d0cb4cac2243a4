package com.example.consumer;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.throwmatcher.FailOnLostExceptions;
import io.github.throwmatcher.ThrowMatcher;
import org.junit.jupiter.api.Disabled;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;

class LostHooksTest {

    @Test
    void onlyTheGuiltyTestsFail() {
        SummaryGeneratingListener run = new SummaryGeneratingListener();
        LauncherFactory.create()
                .execute(
                        LauncherDiscoveryRequestBuilder.request()
                                .selectors(DiscoverySelectors.selectClass(Fixture.class))
                                .configurationParameter("junit.jupiter.conditions.deactivate", "*DisabledCondition")
                                .build(),
                        run);

        assertThat(run.getSummary().getFailures())
                .allMatch(failure -> failure.getException().getCause() instanceof Application.Refused)
                .extracting(failure -> failure.getTestIdentifier().getDisplayName())
                .containsExactlyInAnyOrder("guilty()", "guiltyOnAnotherThread()", "guiltyOfAThreadsCrash()");
        assertThat(run.getSummary().getTestsSucceededCount()).isOne();
    }

    @Disabled("It is launched by the test around it")
    @SpringBootTest
    @FailOnLostExceptions
    static class Fixture {

        @Autowired
        Application.Jobs jobs;

        @Test
        void guilty() {
            jobs.run(Application::refuse);
        }

        @Test
        @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
        void guiltyOnAnotherThread() {
            guilty();
        }

        @Test
        void matched(@Autowired ThrowMatcher matcher) {
            matcher.catchAndMatch(this::guilty, Application.Refused.class);
        }

        @Test
        void guiltyOfAThreadsCrash() {
            new Thread(Application::refuse).start();
        }
    }
}
