package io.github.throwmatcher.internal.source.clients;

import static io.github.throwmatcher.testing.Failures.failureOf;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import io.github.throwmatcher.Call;
import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.ValueCall;
import io.github.throwmatcher.internal.source.servlet.FailingController;
import io.github.throwmatcher.internal.source.servlet.MockServletTest;
import io.github.throwmatcher.web.Handled;
import io.restassured.module.mockmvc.RestAssuredMockMvc;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.client.RestTestClient;
import org.springframework.test.web.servlet.htmlunit.MockMvcWebClientBuilder;
import org.springframework.test.web.servlet.request.MockMvcRequestBuilders;
import org.springframework.web.context.WebApplicationContext;

@MockServletTest
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class MockMvcClientsTest {

    @Autowired
    ThrowMatcher matcher;

    @Autowired
    MockMvc mvc;

    @Autowired
    WebApplicationContext context;

    Stream<Sender> senders() {
        return Stream.of(
                new Sender(
                        "the response",
                        path -> mvc.perform(get(path)).andReturn().getResponse()),
                new Sender(
                        "REST Assured",
                        path -> RestAssuredMockMvc.given()
                                .mockMvc(mvc)
                                .get(path)
                                .then()),
                new Sender(
                        "HtmlUnit",
                        path -> MockMvcWebClientBuilder.mockMvcSetup(mvc)
                                .build()
                                .getPage("http://localhost" + path)));
    }

    @ParameterizedTest
    @MethodSource("senders")
    void everyClient(Sender sender) {
        sender.assertSeesTheServer(matcher, "/handled", "/runtime");
        sender.assertHandledMayMatch(matcher, "/handled");
    }

    @Test
    void restAssuredOnAMockMvcOfItsOwn() {
        Sender onContext = new Sender(
                "",
                path -> RestAssuredMockMvc.given().webAppContextSetup(context).get(path));
        Sender standalone = new Sender(
                "",
                path -> RestAssuredMockMvc.given()
                        .standaloneSetup(new FailingController())
                        .get(path));

        onContext.assertHandledMayMatch(matcher, "/handled");
        for (Sender sender : List.of(onContext, standalone)) {
            matcher.catchAndMatch(() -> sender.send().get("/handled"), Handled.class);
            failureOf(() -> matcher.assertNothingThrown(() -> sender.send().get("/handled")))
                    .isUnwanted();
            failureOf(() -> matcher.assertNothingThrown(() -> sender.send().get("/runtime")))
                    .isUnwanted();
            matcher.assertNothingThrown(() -> sender.send().get("/ok"));
        }
    }

    @Test
    void callThatReturnsTheBody() {
        ValueCall<String> body =
                () -> mvc.perform(get("/handled")).andReturn().getResponse().getContentAsString();

        matcher.catchAndMatch(body, Handled.class);
        matcher.assertNothingThrown(body);
    }

    @Test
    void statusThatRestTestClientMakesOfACrash(@Autowired RestTestClient client) {
        Call call = () -> client.get().uri("/runtime").exchange().expectStatus().is5xxServerError();

        failureOf(() -> matcher.assertNothingThrown(call)).isUnwanted();
    }

    @Test
    void asynchronousFailureIsUnhandledUnlessADispatchHandlesIt() {
        Call undispatched = () -> mvc.perform(get("/callable"));
        Call dispatched = () -> mvc.perform(MockMvcRequestBuilders.asyncDispatch(
                        mvc.perform(get("/callable-handled")).andReturn()))
                .andExpect(status().isConflict());

        failureOf(() -> matcher.assertNothingThrown(undispatched)).isUnwanted();
        matcher.assertNothingThrown(dispatched);
        matcher.catchAndMatch(dispatched, Handled.class);
    }

    @Test
    void streamThatIsLeftOpenIsNotWaitedFor() {
        Call call = () -> mvc.perform(get("/sse-open"));

        matcher.assertNothingThrown(call);
    }
}
