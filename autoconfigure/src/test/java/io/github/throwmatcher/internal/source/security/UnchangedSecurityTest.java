package io.github.throwmatcher.internal.source.security;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;

import io.github.throwmatcher.testing.LogLines;
import io.github.throwmatcher.testing.Unchanged;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.webmvc.test.autoconfigure.WebMvcTest;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.WebAttributes;
import org.springframework.test.context.ContextConfiguration;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.MvcResult;

class UnchangedSecurityTest {

    @Test
    void responsesFiltersAndTheLogAreTheSameOffOnAndUnderReport() {
        assertThat(Unchanged.assertInEachMode(Denied.class))
                .anyMatch(note -> note.startsWith("403"))
                .anyMatch(note -> note.contains("RequestHeaderAuthenticationFilter"));
    }

    @WebMvcTest
    @ContextConfiguration(classes = PreAuthenticationTest.App.class)
    static class Denied extends Unchanged {

        @Test
        void sendsKeys(@Autowired MockMvc mvc, @Autowired SecurityFilterChain chain) throws Exception {
            try (LogLines log = new LogLines()) {
                for (String key : List.of("wrong", "broken")) {
                    MvcResult result = mvc.perform(get("/").header("Key", key)).andReturn();
                    note(result.getResponse().getStatus() + " "
                            + result.getResponse().getHeaderNames());
                    note(describe(
                            (Throwable) result.getRequest().getAttribute(WebAttributes.AUTHENTICATION_EXCEPTION)));
                }
                note(describe(catchThrowable(() -> mvc.perform(get("/")))));
                note(log.linesOfThreads(Thread.currentThread().getName()::equals));
            }
            note(chain.getFilters().stream().map(Object::getClass).toList());
        }
    }
}
