package io.github.throwmatcher.internal.run;

import static io.github.throwmatcher.internal.run.Mailing.LOST;
import static io.github.throwmatcher.web.ThrownMatchers.thrown;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import io.github.throwmatcher.FailOnLostExceptions;
import io.github.throwmatcher.internal.source.servlet.MockServletTest;
import io.github.throwmatcher.internal.source.servlet.ServletApp;
import io.github.throwmatcher.internal.source.webflux.ReactiveApp;
import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.Late;
import io.github.throwmatcher.testing.Worker;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.jdbc.test.autoconfigure.JdbcTest;
import org.springframework.boot.resttestclient.TestRestTemplate;
import org.springframework.boot.resttestclient.autoconfigure.AutoConfigureTestRestTemplate;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalServerPort;
import org.springframework.boot.webtestclient.autoconfigure.AutoConfigureWebTestClient;
import org.springframework.test.context.ContextConfiguration;
import org.springframework.test.web.reactive.server.WebTestClient;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.web.client.RestClient;

/** The work behind a request is the test's. The request's own exception is not lost, since the test had the response. */
class RequestsTest {

    @Test
    void mockMvc() {
        Launch.of(Mock.class).blames(2, LOST);
    }

    @Test
    void aSlice() {
        Launch.of(Slice.class).blames(1, LOST);
    }

    @Test
    void aRealPort() {
        Launch.of(RealPort.class).blames(2, LOST);
    }

    @Test
    void aTestThatRunsOnAWaitingTestsThreadDoesNotPutTheBlameOnIt() {
        Launch.of(Waiting.class).blames(0);
    }

    @Test
    void webFlux() {
        Launch.of(Reactive.class).blames(1, LOST);
    }

    @Fixture
    @MockServletTest
    @FailOnLostExceptions
    static class Mock {

        @Autowired
        MockMvc mvc;

        @Test
        void guilty() throws Exception {
            mvc.perform(get("/mail")).andExpect(status().isOk());
        }

        @Test
        void handled() throws Exception {
            mvc.perform(get("/handled")).andExpect(status().isConflict());
        }

        @Test
        void unhandled() throws Exception {
            assertThatThrownBy(() -> mvc.perform(get("/runtime"))).hasRootCauseInstanceOf(Boom.class);
            mvc.perform(get("/runtime")).andExpect(thrown(Boom.class));
        }

        @Test
        void guiltyOfNeverDispatching() throws Exception {
            mvc.perform(get("/callable")).andExpect(status().isOk());
        }

        @Test
        void checkedWithoutADispatch() throws Exception {
            mvc.perform(get("/callable")).andExpect(thrown(Boom.class));
        }
    }

    @Fixture
    @JdbcTest(properties = "throwmatcher.lost-exceptions=fail")
    @ContextConfiguration(classes = Mailing.App.class)
    static class Slice {
        @Test
        void guilty(@Autowired Worker worker) {
            worker.run(Late.failing("lost"));
        }
    }

    @SpringBootTest(
            classes = ServletApp.class,
            webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
            properties = "server.address=127.0.0.1")
    @AutoConfigureTestRestTemplate
    @SuppressWarnings("removal")
    abstract static class OnRealPort {

        @LocalServerPort
        int port;

        void mailUnannounced() {
            assertThat(RestClient.create("http://127.0.0.1:" + port)
                            .get()
                            .uri("/mail")
                            .retrieve()
                            .body(String.class))
                    .isEqualTo("sent");
        }
    }

    @Fixture
    @SuppressWarnings("removal")
    @FailOnLostExceptions
    static class RealPort extends OnRealPort {

        @Autowired
        TestRestTemplate template;

        @Test
        void guiltyThroughAHookedClient() {
            assertThat(template.getForObject("/mail", String.class)).isEqualTo("sent");
        }

        @Test
        void guiltyThroughAnyOther() {
            mailUnannounced();
        }

        @Test
        void unhandled() {
            assertThat(template.getForEntity("/runtime", String.class)
                            .getStatusCode()
                            .value())
                    .isEqualTo(500);
        }
    }

    /** In parallel mode, JUnit lends the thread of a test that waits to any other test. A launch does the same. */
    @Fixture
    @FailOnLostExceptions
    static class Waiting extends OnRealPort {

        @Test
        void lendsItsThread() {
            Launch.of(Unwatched.class).blames(0);
        }
    }

    @Fixture
    static class Unwatched extends OnRealPort {

        @Test
        void losesOne() {
            mailUnannounced();
        }
    }

    @Fixture
    @SpringBootTest(classes = ReactiveApp.class, properties = ReactiveApp.TYPE)
    @AutoConfigureWebTestClient
    @FailOnLostExceptions
    static class Reactive {

        @Autowired
        WebTestClient client;

        @Test
        void guilty() {
            client.post()
                    .uri("/mail")
                    .bodyValue("lost")
                    .exchange()
                    .expectStatus()
                    .isOk();
        }

        @Test
        void unhandled() {
            client.get().uri("/direct").exchange().expectStatus().is5xxServerError();
        }

        @Test
        void openStream() {
            client.get().uri("/ticks").exchange().expectStatus().isOk();
        }
    }
}
