package io.github.throwmatcher.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.github.throwmatcher.internal.source.servlet.ServletApp;
import io.github.throwmatcher.internal.source.servlet.ServletSources;
import io.github.throwmatcher.internal.source.webflux.ReactiveApp;
import io.github.throwmatcher.internal.source.webflux.ReactiveSources;
import io.github.throwmatcher.testing.LogLines;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.webmvc.test.autoconfigure.AutoConfigureMockMvc;
import org.springframework.boot.webmvc.test.autoconfigure.MockMvcPrint;
import org.springframework.boot.webtestclient.autoconfigure.AutoConfigureWebTestClient;
import org.springframework.context.ApplicationContext;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.test.context.TestContext;
import org.springframework.test.context.TestContextManager;
import org.springframework.test.context.TestPropertySource;
import org.springframework.test.web.reactive.server.FluxExchangeResult;
import org.springframework.test.web.reactive.server.WebTestClient;
import org.springframework.web.reactive.function.client.WebClientRequestException;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** Sends every failing request to one application with the starter and one without, and compares all that shows. */
class OnAndOffTest {

    private static final String OFF = "throwmatcher.enabled=false";

    /** What differs from run to run anyway. */
    private static final Pattern INCIDENTAL = Pattern.compile(
            "\"(timestamp|requestId)\":\"[^\"]*\"|Date:\"[^\"]*\"|\\[[0-9a-f]{5,8}(-\\d+)?(, [^]]*)?]|@[0-9a-f]{5,8}|127.0.0.1:\\d+|localhost:\\d+|\\d+ ms|SESSION(ID)?=[^;]*");

    /** Netty notices a body that an earlier test left unread, or Tomcat a pool's thread that is just about to end. */
    private static final Pattern BY_CHANCE = Pattern.compile(
            "ERROR io\\.netty\\.util\\.ResourceLeakDetector|WARN org\\.apache\\.catalina\\.loader\\.WebappClassLoaderBase");

    @AutoConfigureWebTestClient
    @TestPropertySource(properties = {"server.address=127.0.0.1", "spring.application.name=compared"})
    abstract static class Compared {}

    @SpringBootTest(classes = ServletApp.class)
    @AutoConfigureMockMvc(print = MockMvcPrint.NONE)
    static class MockServlet extends Compared {}

    @SpringBootTest(classes = ServletApp.class, webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT)
    static class Tomcat extends Compared {}

    @SpringBootTest(classes = ReactiveApp.class, properties = ReactiveApp.TYPE)
    static class MockWebFlux extends Compared {}

    @SpringBootTest(
            classes = ReactiveApp.class,
            properties = ReactiveApp.TYPE,
            webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT)
    static class Netty extends Compared {}

    @TestPropertySource(properties = OFF)
    static class MockServletOff extends MockServlet {}

    @TestPropertySource(properties = OFF)
    static class TomcatOff extends Tomcat {}

    @TestPropertySource(properties = OFF)
    static class MockWebFluxOff extends MockWebFlux {}

    @TestPropertySource(properties = OFF)
    static class NettyOff extends Netty {}

    static Stream<Arguments> servers() {
        return Stream.of(
                arguments(
                        MockServlet.class,
                        MockServletOff.class,
                        ServletSources.all().toList()),
                arguments(Tomcat.class, TomcatOff.class, ServletSources.all().toList()),
                arguments(
                        MockWebFlux.class,
                        MockWebFluxOff.class,
                        ReactiveSources.all().toList()),
                arguments(Netty.class, NettyOff.class, ReactiveSources.all().toList()));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("servers")
    void statusHeadersBodyAndLogAreTheSame(Class<?> on, Class<?> off, List<Source> sources) {
        List<String> without = observe(off, false, sources);

        assertThat(without)
                .anyMatch(line -> line.contains("409 CONFLICT"))
                .anyMatch(line -> line.startsWith("WARN") || line.startsWith("ERROR"));
        assertThat(observe(on, true, sources)).containsExactlyInAnyOrderElementsOf(without);
    }

    private static List<String> observe(Class<?> configuration, boolean withStarter, List<Source> sources) {
        // The Tomcat of another test's cached context may log at any time, as when one of its requests times out.
        List<String> otherServers = Thread.getAllStackTraces().keySet().stream()
                .map(Thread::getName)
                .filter(name -> name.endsWith("-Poller"))
                .map(name -> name.replace("Poller", ""))
                .toList();
        TestContext test = new TestContextManager(configuration).getTestContext();
        ApplicationContext context = test.getApplicationContext();
        assertThat(context.containsBean("throwMatcher")).isEqualTo(withStarter);
        WebTestClient client = context.getBean(WebTestClient.class);
        List<String> seen = new ArrayList<>();
        try (LogLines log = new LogLines()) {
            Stream.concat(
                            sources.stream(),
                            Stream.of("/badly-handled", "/mishandled", "/declined", "/unwritable")
                                    .map(Source::boom))
                    .forEach(source -> seen.add(source + ": " + respond(client, source)));
            test.markApplicationContextDirty(null); // A graceful shutdown waits for whatever is still to be logged.
            seen.addAll(log.linesOfThreads(name -> otherServers.stream().noneMatch(name::startsWith)));
        }

        return seen.stream()
                .filter(line -> !BY_CHANCE.matcher(line).lookingAt())
                .map(line -> INCIDENTAL.matcher(line).replaceAll("_"))
                .toList();
    }

    private static String respond(WebTestClient client, Source source) {
        try {
            FluxExchangeResult<String> result = client.get()
                    .uri(source.path())
                    .headers(source::addHeadersTo)
                    .exchange()
                    .returnResult(String.class);
            Flux<String> body = result.getResponseBody()
                    .onErrorResume(broken -> Mono.just(broken.getClass().getName()));
            HttpHeaders headers = HttpHeaders.copyOf(result.getResponseHeaders());
            if (MediaType.APPLICATION_JSON.equals(headers.getContentType())) {
                headers.remove(HttpHeaders.CONTENT_LENGTH); // The body has a request id, of varying length.
            }
            return result.getStatus() + " " + headers + " " + body.collectList().block();
        } catch (WebClientRequestException escaped) {
            return NestedExceptionUtils.getMostSpecificCause(escaped).toString();
        }
    }
}
