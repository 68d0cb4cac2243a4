package io.github.throwmatcher.internal.source.servlet;

import static io.github.throwmatcher.web.ThrownMatchers.thrown;
import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;
import static org.springframework.test.web.servlet.setup.MockMvcBuilders.standaloneSetup;

import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.Fixtures;
import io.github.throwmatcher.testing.Jvm;
import io.github.throwmatcher.web.MockMvcCapture;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;
import org.springframework.test.web.reactive.server.WebTestClient;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.ResultActions;
import org.springframework.test.web.servlet.ResultMatcher;
import org.springframework.test.web.servlet.client.MockMvcWebTestClient;
import org.springframework.test.web.servlet.client.RestTestClient;

/** Outside a Spring test nothing can fail a test at its end, so a crash whose matcher never ran is printed. */
class UnclaimedOutsideSpringTest {

    @Test
    void eachTestThatMissedItsMatcherIsWarnedAndNoVerdictChanges() throws Exception {
        String output = Jvm.run(List.of(), Standalone.class).replace(System.lineSeparator(), "\n");

        assertThat(output).contains("9 tests, 3 failed").contains("""
                ThrowMatcher: a warning for UnclaimedOutsideSpringTest.Standalone.aHelperIgnoresTheMatcher
                An exception was held back for a matcher that never ran
                  expected : no exception
                  but was  : io.github.throwmatcher.testing.Boom: "/runtime"
                  from     : GET /runtime
                """);
        assertThat(output.lines().filter(line -> line.startsWith("ThrowMatcher: a warning")))
                .map(line -> line.substring(line.lastIndexOf('.') + 1))
                .containsExactlyInAnyOrder(
                        "aHelperIgnoresTheMatcher",
                        "anEarlierMatcherFails",
                        "onTheThreadOfATimeout",
                        "anEarlierCheckOfWebTestClientFails");
    }

    @EnabledIf(Fixtures.LAUNCHED)
    static class Standalone {

        private final MockMvc mvc = standaloneSetup(new FailingController())
                .apply(MockMvcCapture.capturing())
                .build();

        private final WebTestClient web = MockMvcWebTestClient.bindTo(mvc).build();
        private final RestTestClient rest = RestTestClient.bindTo(mvc).build();

        /** Any class could assign this field, so its declared type is all that the look-ahead has. */
        Check ignoring = new Check() {
            @Override
            void run(ResultActions response, ResultMatcher matcher) {}
        };

        public static void main(String[] arguments) {
            SummaryGeneratingListener listener = new SummaryGeneratingListener();
            Fixtures.onLauncher(Standalone.class, Map.of(), listener);
            System.out.printf(
                    "%d tests, %d failed%n",
                    listener.getSummary().getTestsStartedCount(),
                    listener.getSummary().getTestsFailedCount());
        }

        @Test
        void aHelperIgnoresTheMatcher() throws Exception {
            ignoring.run(mvc.perform(get("/runtime")), thrown(Boom.class));
        }

        @Test
        void anEarlierMatcherFails() throws Exception {
            mvc.perform(get("/runtime")).andExpect(status().isOk()).andExpect(thrown(Boom.class));
        }

        @Test
        @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
        void onTheThreadOfATimeout() throws Exception {
            ignoring.run(mvc.perform(get("/runtime")), thrown(Boom.class));
        }

        @Test
        void anEarlierCheckOfWebTestClientFails() {
            web.get().uri("/runtime").exchange().expectStatus().isOk().expectAll(thrown(Boom.class));
        }

        /** This client makes a 500 of a crash by itself, so nothing is held back. */
        @Test
        void anEarlierCheckOfRestTestClientFails() {
            rest.get().uri("/runtime").exchange().expectStatus().isOk().expectAll(thrown(Boom.class)::verify);
        }

        @Test
        void theMatcherOfWebTestClientRuns() {
            web.get().uri("/runtime").exchange().expectAll(thrown(Boom.class));
        }

        @Test
        void theMatcherOfRestTestClientRuns() {
            rest.get().uri("/runtime").exchange().expectAll(thrown(Boom.class)::verify);
        }

        @Test
        void theMatcherRuns() throws Exception {
            mvc.perform(get("/runtime")).andExpect(thrown(Boom.class));
        }

        @Test
        void nothingCrashes() throws Exception {
            ignoring.run(mvc.perform(get("/ok")), thrown(Boom.class));
        }
    }

    static class Check {

        void run(ResultActions response, ResultMatcher matcher) throws Exception {
            response.andExpect(matcher);
        }
    }
}
