package io.github.throwmatcher.internal.source.graphql;

import static io.github.throwmatcher.testing.Failures.failureOf;
import static io.github.throwmatcher.web.ThrownMatchers.nothingThrown;
import static io.github.throwmatcher.web.ThrownMatchers.thrown;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.github.throwmatcher.Call;
import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.internal.source.webflux.ReactiveApp;
import io.github.throwmatcher.testing.Boom;
import jakarta.validation.ConstraintViolationException;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.graphql.test.autoconfigure.tester.AutoConfigureGraphQlTester;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.webmvc.test.autoconfigure.AutoConfigureMockMvc;
import org.springframework.boot.webmvc.test.autoconfigure.MockMvcPrint;
import org.springframework.boot.webtestclient.autoconfigure.AutoConfigureWebTestClient;
import org.springframework.graphql.test.tester.ExecutionGraphQlServiceTester;
import org.springframework.graphql.test.tester.GraphQlTester;
import org.springframework.graphql.test.tester.HttpGraphQlTester;
import org.springframework.test.web.reactive.server.WebTestClient;

public class GraphQlTest {

    public static final String NO_SECURITY = "spring.autoconfigure.exclude="
            + "org.springframework.boot.security.autoconfigure.web.servlet.ServletWebSecurityAutoConfiguration,"
            + "org.springframework.boot.security.autoconfigure.web.reactive.ReactiveWebSecurityAutoConfiguration";

    @AutoConfigureWebTestClient
    @AutoConfigureGraphQlTester
    abstract static class Contract {

        @Autowired
        ThrowMatcher matcher;

        @Autowired
        WebTestClient client;

        @Autowired
        ExecutionGraphQlServiceTester direct;

        @Test
        void argumentsAreStillValidated() {
            post("{ title(text: \"a\") }").expectAll(thrown(ConstraintViolationException.class));
        }

        @ParameterizedTest
        @CsvSource({"plain, false", "plain, true", "callable, false", "callable, true", "mono, false", "mono, true"})
        void controllersException(String field, boolean handled) {
            String query = "{ " + field + "(handled: " + handled + ") }";
            post(query).expectAll(thrown(Boom.class, "book"));
            failureOf(() -> post(query).expectAll(nothingThrown())).isUnwanted();

            for (GraphQlTester tester : testers()) {
                Call dropping = () -> tester.document(query).execute();
                matcher.catchAndMatch(() -> tester.document(query).execute(), Boom.class, "book");
                failureOf(() -> matcher.catchAndMatch(
                                () -> tester.document(query).execute(), IOException.class))
                        .isDifferent();
                failureOf(() -> matcher.assertNothingThrown(
                                () -> tester.document(query).execute()))
                        .isUnwanted();
                matcher.catchAndMatch(dropping, Boom.class);
                assertThat(catchThrowable(() -> matcher.assertNothingThrown(dropping)) == null)
                        .isEqualTo(handled);
            }
        }

        @Test
        void quietQueryAndTheWorkBehindOne() {
            post("{ ok }").expectAll(nothingThrown());
            for (GraphQlTester tester : testers()) {
                matcher.assertNothingThrown(() -> tester.document("{ ok }").execute())
                        .path("ok")
                        .entity(String.class)
                        .isEqualTo("ok");
                failureOf(() -> matcher.assertNothingThrown(
                                () -> tester.document("{ mail }").execute()))
                        .hasFact("from", "@Async");
            }
        }

        private List<GraphQlTester> testers() {
            return List.of(
                    direct,
                    HttpGraphQlTester.builder(client.mutate()).url("/graphql").build());
        }

        private WebTestClient.ResponseSpec post(String query) {
            return client.post()
                    .uri("/graphql")
                    .bodyValue(Map.of("query", query))
                    .exchange();
        }
    }

    @Nested
    @SpringBootTest(classes = Books.class, properties = NO_SECURITY)
    @AutoConfigureMockMvc(addFilters = false, print = MockMvcPrint.NONE)
    class OverMockMvc extends Contract {}

    @Nested
    @SpringBootTest(
            classes = Books.class,
            properties = {NO_SECURITY, ReactiveApp.TYPE})
    class OverWebFlux extends Contract {}
}
