package io.github.throwmatcher.internal.source.servlet;

import static io.github.throwmatcher.rule.ThrowRule.exception;
import static io.github.throwmatcher.testing.Failures.failureOf;
import static io.github.throwmatcher.web.MockMvcCapture.capturing;
import static io.github.throwmatcher.web.ThrownMatchers.nothingThrown;
import static io.github.throwmatcher.web.ThrownMatchers.thrown;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.springframework.security.test.web.servlet.setup.SecurityMockMvcConfigurers.springSecurity;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.asyncDispatch;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;
import static org.springframework.test.web.servlet.setup.MockMvcBuilders.standaloneSetup;
import static org.springframework.test.web.servlet.setup.MockMvcBuilders.webAppContextSetup;

import io.github.throwmatcher.Call;
import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.web.Source;
import io.github.throwmatcher.web.WebTestClientCapture;
import java.util.List;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.http.HttpStatus;
import org.springframework.test.util.ReflectionTestUtils;
import org.springframework.test.web.reactive.server.WebTestClient;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.MvcResult;
import org.springframework.test.web.servlet.ResultActions;
import org.springframework.test.web.servlet.assertj.MockMvcTester;
import org.springframework.test.web.servlet.client.MockMvcWebTestClient;
import org.springframework.test.web.servlet.client.RestTestClient;
import org.springframework.test.web.servlet.setup.MockMvcBuilders;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.context.WebApplicationContext;

/** No Spring test runs these, except the nested one. */
class HandBuiltMockMvcTest {

    private static final MockMvc PLAIN =
            standaloneSetup(new FailingController()).build();
    private static final MockMvc CAPTURING =
            standaloneSetup(new FailingController()).apply(capturing()).build();

    @ParameterizedTest
    @MethodSource({ServletSources.HERE + "ofController", ServletSources.HERE + "asynchronous"})
    void standaloneSetupWithCapturing(Source source) throws Exception {
        source.assertSeenThrough(Source.through(CAPTURING));
        source.assertSeenThrough(Source.through(MockMvcTester.create(CAPTURING)));
    }

    @Test
    void aBuilderThatTestsShareIsChangedOnlyOnce() throws Exception {
        var builder = MockMvcBuilders.webAppContextSetup(
                        PLAIN.getDispatcherServlet().getWebApplicationContext())
                .apply(capturing());
        builder.build();
        List<?> filters = List.copyOf((List<?>) ReflectionTestUtils.getField(builder, "filters"));

        builder.build().perform(get("/runtime")).andExpect(thrown(Boom.class));

        assertThat(ReflectionTestUtils.getField(builder, "filters")).isEqualTo(filters);
    }

    @Test
    void otherClientsOverAStandaloneSetup() throws Exception {
        WebTestClient web = MockMvcWebTestClient.bindToController(new FailingController())
                .configureClient()
                .apply(WebTestClientCapture.capturing())
                .build();
        RestTestClient rest = RestTestClient.bindToController(new FailingController())
                .configureServer(server -> server.apply(capturing()))
                .build();
        for (Source.Client client : List.of(Source.through(web), Source.through(rest), Source.through(CAPTURING))) {
            Source.boom("/runtime").assertSeenThrough(client);
            Source.boom("/handled").assertSeenThrough(client);
            Source.assertQuietThrough(client, "/ok");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"/handled", "/annotated", "/callable"})
    void handledExceptionNeedsNoSetUp(String path) throws Exception {
        Source.boom(path).assertSeenThrough(Source.through(PLAIN));
    }

    @Test
    void insideAnAssertionACrashBehindACatchAllIsSeenWithNoSetUp() {
        ThrowMatcher matcher = ThrowMatcher.create();
        MockMvc mvc = standaloneSetup(new Apologising()).build();
        Call ignoringTheResponse = () -> {
            mvc.perform(get("/"));
        };

        matcher.catchAndMatch(ignoringTheResponse, Boom.class, "behind a 500");
        failureOf(() -> matcher.assertNothingThrown(ignoringTheResponse)).isUnwanted();
        matcher.catchAndMatchAll(() -> mvc.perform(get("/")), exception(Boom.class));
    }

    @RestController
    static class Apologising {
        @GetMapping("/")
        void crash() {
            throw new Boom("behind a 500");
        }

        @ExceptionHandler(Exception.class)
        @ResponseStatus(HttpStatus.INTERNAL_SERVER_ERROR)
        void apologise() {}
    }

    @Test
    void withoutSetUpSilenceProvesNothing() {
        failureOf(() -> PLAIN.perform(get("/ok")).andExpect(nothingThrown())).hasText("""
                The request could not be seen
                  expected : no exception
                  request  : GET /ok, status 200
                  reason   : this MockMvc was built by hand, so only exceptions that Spring MVC handled are visible, and there was none
                  fix      : add .apply(MockMvcCapture.capturing()) to its builder
                """);
        failureOf(() -> PLAIN.perform(get("/callable-ok")).andExpect(thrown())).hasFact("fix", "capturing()");
        failureOf(() -> RestTestClient.bindTo(PLAIN)
                        .build()
                        .get()
                        .uri("/handled")
                        .exchange()
                        .expectAll(nothingThrown()::verify))
                .hasFact("fix", "configureServer");
    }

    @Test
    void capturingOnTheRequestIsEnoughToProveSilence() throws Exception {
        PLAIN.perform(get("/ok").with(capturing())).andExpect(nothingThrown());
        failureOf(() -> PLAIN.perform(get("/handled").with(capturing())).andExpect(nothingThrown()))
                .isUnwanted();
    }

    @Test
    void exceptionThatOnlyTheDispatchRaisesIsSeenAfterIt() throws Exception {
        for (MockMvc mvc : List.of(PLAIN, CAPTURING)) {
            MvcResult started = mvc.perform(get("/callable-unwritable").with(capturing()))
                    .andExpect(nothingThrown())
                    .andReturn();
            failureOf(() -> mvc.perform(asyncDispatch(started)).andExpect(nothingThrown()))
                    .isUnwanted();
        }
    }

    @Test
    void filterAddedBeforeCapturingIsStillSeen() throws Exception {
        MockMvc mvc = standaloneSetup(new FailingController())
                .addFilters(new ServletApp().firstFilter().getFilter())
                .apply(capturing())
                .build();
        Source.boom("/filter").assertSeenThrough(Source.through(mvc));
    }

    @Test
    void outsideASpringTestNothingIsHeldBackUnlessTheMatcherIsCertainToRun() {
        assertThatThrownBy(() -> CAPTURING.perform(get("/runtime").with(capturing())))
                .hasCauseInstanceOf(Boom.class);
        assertThatThrownBy(() -> {
                    ResultActions actions = CAPTURING.perform(get("/runtime"));
                    if (actions.andReturn().getHandler() == null) {
                        actions.andExpect(thrown());
                    }
                })
                .hasCauseInstanceOf(Boom.class);
    }

    @Nested
    @MockServletTest
    class FromTheContext {
        @Autowired
        WebApplicationContext context;

        @ParameterizedTest
        @MethodSource(ServletSources.HERE + "ofApplication")
        void webAppContextSetupWithCapturing(Source source) throws Exception {
            MockMvc mvc = webAppContextSetup(context)
                    .addFilters(new ServletApp().firstFilter().getFilter())
                    .apply(springSecurity())
                    .apply(capturing())
                    .build();
            source.assertSeenThrough(Source.through(mvc));
        }

        @Test
        void denialIsNotMistakenForSilence() {
            MockMvc mvc = webAppContextSetup(context).apply(springSecurity()).build();
            failureOf(() -> mvc.perform(get("/admin")).andExpect(nothingThrown()))
                    .hasHeadline("The request could not be seen");
            failureOf(() -> mvc.perform(get("/admin").with(capturing())).andExpect(nothingThrown()))
                    .isUnwanted();
        }
    }
}
