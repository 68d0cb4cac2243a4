package io.github.throwmatcher.internal.run;

import static io.github.throwmatcher.testing.Failures.failureOf;
import static io.github.throwmatcher.web.ThrownMatchers.thrown;
import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.post;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.internal.bytecode.Weaving;
import io.github.throwmatcher.internal.core.TrackedWork;
import io.github.throwmatcher.internal.source.graphql.GraphQlTest;
import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.Fixtures;
import io.github.throwmatcher.testing.Gate;
import io.github.throwmatcher.testing.Jvm;
import io.github.throwmatcher.testing.NotWatched;
import io.github.throwmatcher.testing.OwnRun;
import io.github.throwmatcher.testing.Worker;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Email;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.SpringBootConfiguration;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalServerPort;
import org.springframework.boot.webmvc.test.autoconfigure.AutoConfigureMockMvc;
import org.springframework.boot.webmvc.test.autoconfigure.MockMvcPrint;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.http.HttpStatus;
import org.springframework.scheduling.annotation.EnableAsync;
import org.springframework.scheduling.concurrent.ThreadPoolTaskExecutor;
import org.springframework.test.context.TestPropertySource;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.assertj.MockMvcTester;
import org.springframework.test.web.servlet.client.MockMvcWebTestClient;
import org.springframework.test.web.servlet.client.RestTestClient;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.client.RestClient;

/** Tests that never use the starter fail, and are told what was raised. */
@ExtendWith({NotWatched.class, OwnRun.class})
class ExplanationTest {
    private static final String ON_LOOPBACK = "server.address=127.0.0.1";

    @ParameterizedTest
    @ValueSource(classes = {Shop.class, WatchedShop.class})
    void theFailureIsUnchangedAndHasOneExplanation(Class<?> tests) {
        Launch launch = Launch.of(tests).blames(11);

        assertThat(launch.failureOf("guiltyOfABadAddress")).hasMessage("Status expected:<200> but was:<400>");
        assertThat(explanationOf(launch, "guiltyOfABadAddress")).isEqualTo("""
                Raised during this test
                  POST /users, status 400 : MethodArgumentNotValidException
                      invalid             : "email" (@Email) must be a well-formed email address""");
        assertThat(launch.failureOf("guiltyOverTheNetwork")).hasStackTraceContaining("ExplanationTest$Pages.crash(");
        assertThat(explanationOf(launch, "guiltyOverTheNetwork"))
                .contains("GET /crash/plain, status 500", "Boom: \"plain\"");
        assertThat(explanationOf(launch, "guiltyWithWebTestClient")).contains("Boom: \"reactive\"");
        assertThat(explanationOf(launch, "guiltyWithMockMvcTester")).contains("Boom: \"tester\"");
        assertThat(explanationOf(launch, "guiltyWithRestTestClient")).contains("Boom: \"rest\"");
        assertThat(explanationOf(launch, "guiltyBehindAWait")).contains("@Async Worker.run", "Boom: \"bounced\"");
        assertThat(explanationOf(launch, "guiltyTwelveTimes"))
                .contains("2 earlier exceptions", "\"2\"", "\"11\"")
                .doesNotContain("\"1\"");
        assertThat(Stream.of(
                        "guiltyAfterAMatch",
                        "guiltyOfArithmetic",
                        "guiltyOfWhatItShows",
                        "guiltyBesideAnEarlierTestsWork"))
                .allSatisfy(test -> assertThat(launch.failureOf(test)).hasNoSuppressedExceptions());
    }

    @Test
    void itCanBeTurnedOff() {
        assertThat(Launch.of(Unexplained.class).blames(1).failureOf("guilty")).hasNoSuppressedExceptions();
    }

    @Test
    void inParallelEachFailureHasOnlyItsOwn() {
        Launch launch = Launch.of(Crowded.class, Launch.PARALLEL).blames(40);

        for (int number = 1; number <= 40; number++) {
            assertThat(explanationOf(launch, "guilty " + number))
                    .contains("\"n" + number + "\"")
                    .hasLineCount(2);
        }
    }

    @Test
    void aFailureThatTakesNoSuppressedExceptionIsExplainedOnTheConsoleAndNoAgentAttaches() throws Exception {
        assertThat(Jvm.run(List.of("-Xlog:class+load"), ExplanationTest.class))
                .contains(
                        "ThrowMatcher: ExplanationTest.Unsuppressed.guilty has failed. Raised during this test",
                        "Boom: \"plain\"")
                .doesNotContain(Weaving.class.getName());
    }

    public static void main(String[] none) {
        Launch.of(Unsuppressed.class);
        System.exit(0);
    }

    private static String explanationOf(Launch launch, String test) {
        assertThat(launch.failureOf(test).getSuppressed()).as(test).hasSize(1);
        return launch.failureOf(test).getSuppressed()[0].getMessage();
    }

    @EnabledIf(Fixtures.LAUNCHED)
    @SpringBootTest(
            classes = App.class,
            webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
            properties = {ON_LOOPBACK, GraphQlTest.NO_SECURITY})
    @AutoConfigureMockMvc(print = MockMvcPrint.NONE)
    abstract static class InTheShop {
        @Autowired
        MockMvc mvc;

        @LocalServerPort
        int port;

        int statusOf(String path) {
            return RestClient.create()
                    .get()
                    .uri("http://127.0.0.1:" + port + path)
                    .exchange((sent, received) -> received.getStatusCode().value());
        }
    }

    @TestMethodOrder(MethodOrderer.OrderAnnotation.class)
    static class Shop extends InTheShop {
        static CompletableFuture<String> earlier;
        static Gate gate;

        @Autowired
        Worker worker;

        @Test
        @Order(1)
        void aTestLeavesWorkRunning() {
            gate = new Gate();
            earlier = worker.supply(() -> {
                gate.pass();
                statusOf("/crash/earlier");
                throw new Boom("earlier");
            });
        }

        @Test
        @Order(2)
        void guiltyBesideAnEarlierTestsWork() {
            gate.open();
            assertThat(earlier.exceptionally(failure -> "failed").join()).isEqualTo("done");
        }

        @Test
        void aPlainClientsRequestBelongsOnlyToACallThatHasSentOne(@Autowired ThrowMatcher matcher) {
            HttpRequest request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + "/crash/forgotten"))
                    .build();
            Thread stranger = new Thread(() -> TrackedWork.NONE.run(() -> statusOf("/crash/of-others")));

            failureOf(() -> matcher.catchAndMatch(() -> {
                        TrackedWork.NONE.run(stranger::start);
                        stranger.join();
                    }))
                    .isNothingThrown();
            matcher.catchAndMatch(
                    () -> HttpClient.newHttpClient()
                            .sendAsync(request, HttpResponse.BodyHandlers.ofString())
                            .join()
                            .body(),
                    Boom.class,
                    "forgotten");
        }

        @Test
        void guiltyOfABadAddress() throws Exception {
            mvc.perform(post("/users").contentType("application/json").content("{\"email\":\"ann\"}"))
                    .andExpect(status().isOk());
        }

        @Test
        void guiltyOverTheNetwork() {
            assertThat(statusOf("/crash/plain")).isEqualTo(200);
        }

        @Test
        void guiltyWithWebTestClient() {
            MockMvcWebTestClient.bindTo(mvc)
                    .build()
                    .get()
                    .uri("/crash/reactive")
                    .exchange()
                    .expectStatus()
                    .isOk();
        }

        @Test
        void guiltyWithMockMvcTester() {
            assertThat(MockMvcTester.create(mvc).get().uri("/crash/tester")).hasStatusOk();
        }

        @Test
        void guiltyWithRestTestClient() {
            RestTestClient.bindTo(mvc)
                    .build()
                    .get()
                    .uri("/crash/rest")
                    .exchange()
                    .expectStatus()
                    .isOk();
        }

        @Test
        void guiltyBehindAWait() {
            worker.run(Worker.failing("bounced"));
            assertThat(worker.supply(() -> {}).join()).isEqualTo("sent");
        }

        @Test
        void guiltyTwelveTimes() throws Exception {
            for (int number = 0; number < 12; number++) {
                mvc.perform(get("/crash/" + number));
            }
            assertThat(port).isZero();
        }

        @Test
        void guiltyAfterAMatch(@Autowired ThrowMatcher matcher) throws Exception {
            mvc.perform(get("/crash/checked")).andExpect(thrown(Boom.class));
            matcher.catchAndMatch(() -> worker.run(Worker.failing("matched")));
            assertThat(port).isZero();
        }

        @Test
        void guiltyOfArithmetic() {
            assertThat(port).isZero();
        }

        @Test
        void guiltyOfWhatItShows() {
            worker.supply(Worker.failing("joined")).join();
        }
    }

    @TestPropertySource(properties = "throwmatcher.lost-exceptions=report")
    static class WatchedShop extends Shop {}

    @TestPropertySource(properties = "throwmatcher.explain-failures=false")
    static class Unexplained extends InTheShop {
        @Test
        void guilty() {
            assertThat(statusOf("/crash/plain")).isEqualTo(200);
        }
    }

    static class Crowded extends InTheShop {
        @RepeatedTest(value = 40, name = "guilty {currentRepetition}")
        void crashes(RepetitionInfo test) throws Exception {
            mvc.perform(get("/crash/n" + test.getCurrentRepetition())).andExpect(status().isOk());
        }
    }

    static class Unsuppressed extends InTheShop {
        @Test
        void guilty() throws Exception {
            throw new Exception("status " + statusOf("/crash/plain"), null, false, true) {};
        }
    }

    record User(@Email String email) {}

    @RestController
    static class Pages {
        @PostMapping("/users")
        void register(@Valid @RequestBody User user) {}

        @GetMapping("/crash/{message}")
        void crash(@PathVariable String message) {
            throw new Boom(message);
        }

        @ExceptionHandler(Boom.class)
        @ResponseStatus(HttpStatus.INTERNAL_SERVER_ERROR)
        void apologise() {}
    }

    @SpringBootConfiguration
    @EnableAutoConfiguration
    @EnableAsync
    @Import({Pages.class, Worker.class})
    static class App {
        /** One task after the other, so that a test can wait for an earlier one. */
        @Bean
        ThreadPoolTaskExecutor taskExecutor() {
            return new ThreadPoolTaskExecutor();
        }
    }
}
