package io.github.throwmatcher.web;

import static io.github.throwmatcher.testing.Failures.failureOf;
import static io.github.throwmatcher.web.ThrownMatchers.nothingThrown;
import static io.github.throwmatcher.web.ThrownMatchers.thrown;
import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;

import io.github.throwmatcher.testing.Boom;
import org.opentest4j.MultipleFailuresError;
import org.springframework.http.HttpHeaders;
import org.springframework.test.web.reactive.server.WebTestClient;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.assertj.MockMvcTester;
import org.springframework.test.web.servlet.client.RestTestClient;

/**
 * A request that fails, and the exception that it raises.
 *
 * @param login the user name and password, or null
 */
public record Source(String path, Class<? extends Throwable> type, String text, String login) {

    /** Sends the request, and holds the response against the matcher. */
    public interface Client {
        void expect(Source source, ThrownMatcher matcher) throws Exception;
    }

    public static Source boom(String path) {
        return new Source(path, Boom.class, path, null);
    }

    public static Source of(String path, Class<? extends Throwable> type) {
        return new Source(path, type, ".+", null);
    }

    public Source as(String credentials) {
        return new Source(path, type, text, credentials);
    }

    public HttpHeaders headers() {
        HttpHeaders headers = new HttpHeaders();
        if (login != null) {
            headers.setBasicAuth(login.substring(0, login.indexOf(':')), login.substring(login.indexOf(':') + 1));
        }
        return headers;
    }

    public void addHeadersTo(HttpHeaders request) {
        request.addAll(headers());
    }

    public void assertSeenThrough(Client client) throws Exception {
        client.expect(this, thrown(type, text));
        failureOf(() -> client.expect(this, thrown(ArithmeticException.class))).isDifferent();
        failureOf(() -> client.expect(this, nothingThrown())).isUnwanted();
    }

    public static void assertQuietThrough(Client client, String path) throws Exception {
        client.expect(boom(path), nothingThrown());
        failureOf(() -> client.expect(boom(path), thrown()))
                .isNothingThrown()
                .hasFact("request", path.replaceAll("\\?.*", ""));
    }

    public static Client through(WebTestClient client) {
        return (source, matcher) -> client.get()
                .uri(source.path())
                .headers(source::addHeadersTo)
                .exchange()
                .expectAll(matcher);
    }

    public static Client through(RestTestClient client) {
        return (source, matcher) -> client.get()
                .uri(source.path())
                .headers(source::addHeadersTo)
                .exchange()
                .expectAll(matcher::verify);
    }

    public static Client through(MockMvc mvc) {
        return (source, matcher) ->
                mvc.perform(get(source.path()).headers(source.headers())).andExpect(matcher);
    }

    public static Client through(MockMvcTester tester) {
        return (source, matcher) -> {
            try {
                assertThat(tester.get().uri(source.path()).headers(source.headers()))
                        .matches(matcher);
            } catch (MultipleFailuresError wrappedByAssertJ) {
                throw (AssertionError) wrappedByAssertJ.getFailures().get(0);
            }
        };
    }

    @Override
    public String toString() {
        return login == null ? path : path + " as " + login;
    }
}
