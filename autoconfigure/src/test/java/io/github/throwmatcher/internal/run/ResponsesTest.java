package io.github.throwmatcher.internal.run;

import static io.github.throwmatcher.testing.Failures.failureOf;
import static io.github.throwmatcher.web.ThrownMatchers.thrown;
import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.post;

import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.internal.report.ErrorResponse;
import io.github.throwmatcher.internal.report.SummaryJson;
import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.NotWatched;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.test.context.TestPropertySource;
import org.springframework.test.web.servlet.MvcResult;
import org.springframework.test.web.servlet.ResultMatcher;
import org.springframework.test.web.servlet.setup.MockMvcBuilders;
import org.springframework.web.context.WebApplicationContext;

/** The summary lists the exception behind each status that a passing test has not named, with a matcher for it. */
@ExtendWith(NotWatched.class)
class ResponsesTest {
    @TempDir
    Path directory;

    @Test
    void eachSuggestedMatcherCompilesAndMatchesItsRequest() throws Exception {
        String console = Launch.summaryOf(Statuses.class, 1, "lost-exceptions=report", "report-directory=" + directory);
        List<ErrorResponse> responses;
        try (DirectoryStream<Path> files = Files.newDirectoryStream(directory, "*.json")) {
            responses = SummaryJson.read(Files.readString(files.iterator().next())).responses().stream()
                    .filter(response -> response.tests().list().get(0).contains("ResponsesTest"))
                    .toList();
        }

        assertThat(console)
                .contains("passing tests got 4 error responses", "2 x GET /crash/{message}, status 500")
                .endsWith("0 lost, 0 logged, 0 unowned, 0 unfinished\n");
        assertThat(responses)
                .map(response -> response.status() + " " + response.matcher())
                .containsExactlyInAnyOrder(
                        "500 thrown(Boom.class)",
                        "400 thrown(violation(\"email\", Email.class))",
                        "400 thrown(HttpMessageNotReadableException.class)");
        for (ErrorResponse response : responses) {
            MvcResult result =
                    Statuses.RESULTS.get(response.tests().list().get(0).replaceAll(".*\\.", ""));
            compile(response).match(result);
        }
    }

    private ResultMatcher compile(ErrorResponse response) throws Exception {
        Path source = Files.writeString(
                directory.resolve("Pasted.java"), """
                import static io.github.throwmatcher.rule.ThrowRule.*;
                import static io.github.throwmatcher.web.ThrownMatchers.*;
                import jakarta.validation.constraints.*;
                import %s;
                public class Pasted { public static Object matcher() { return %s; } }
                """.formatted(response.exception(), response.matcher()));
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, "-proc:none", source.toString()))
                .isZero();
        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {directory.toUri().toURL()}, getClass().getClassLoader())) {
            return (ResultMatcher)
                    loader.loadClass("Pasted").getMethod("matcher").invoke(null);
        }
    }

    @TestPropertySource(properties = "throwmatcher.lost-exceptions=report")
    static class Statuses extends ExplanationTest.InTheShop {
        static final Map<String, MvcResult> RESULTS = new ConcurrentHashMap<>();

        @Test
        void invalid() throws Exception {
            RESULTS.put("invalid", register("{\"email\":\"ann\"}"));
        }

        @Test
        void unreadable() throws Exception {
            RESULTS.put("unreadable", register("{"));
        }

        @Test
        void crashes(@Autowired WebApplicationContext context) throws Exception {
            RESULTS.put("crashes", mvc.perform(get("/crash/1")).andReturn());
            MockMvcBuilders.webAppContextSetup(context).build().perform(get("/crash/2"));
        }

        @Test
        void namesIt(@Autowired ThrowMatcher matcher) throws Exception {
            mvc.perform(get("/crash/3")).andExpect(thrown(Boom.class));
            MockMvcBuilders.standaloneSetup(new ExplanationTest.Pages())
                    .build()
                    .perform(get("/crash/by-hand"))
                    .andExpect(thrown(Boom.class));
            matcher.catchAndMatch(() -> statusOf("/crash/4"), Boom.class);
            failureOf(() -> matcher.assertNothingThrown(() -> statusOf("/crash/handled")))
                    .hasFact("from", "status 500");
        }

        @Test
        void guilty() {
            assertThat(statusOf("/crash/5")).isZero();
        }

        private MvcResult register(String body) throws Exception {
            return mvc.perform(post("/users").contentType("application/json").content(body))
                    .andReturn();
        }
    }
}
