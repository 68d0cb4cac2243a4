package com.example.consumer;

import static io.github.throwmatcher.web.ThrownMatchers.nothingThrown;
import static io.github.throwmatcher.web.ThrownMatchers.thrown;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;
import static org.springframework.test.web.servlet.setup.MockMvcBuilders.standaloneSetup;

import com.example.consumer.Application.Refused;
import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.web.MockMvcCapture;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.security.authentication.BadCredentialsException;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.assertj.MockMvcTester;
import org.springframework.util.ClassUtils;

@SpringBootTest
@WithMockMvc
class MvcHooksTest {

    @Autowired
    MockMvc mvc;

    @Test
    void injectedClients(@Autowired MockMvcTester tester, @Autowired ThrowMatcher matcher) throws Exception {
        mvc.perform(get("/ok")).andExpect(nothingThrown());
        mvc.perform(get("/handled")).andExpect(thrown(Endpoints.Gone.class)).andExpect(status().isGone());
        mvc.perform(get("/unhandled")).andExpect(thrown(Refused.class)).andExpect(status().isInternalServerError());
        mvc.perform(get("/later")).andExpect(thrown(Refused.class));
        mvc.perform(get("/ok?expired=1")).andExpect(thrown(Endpoints.Gone.class));
        assertThat(tester.get().uri("/unhandled")).hasFailed().matches(thrown(Refused.class));
        assertThat(tester.get().uri("/unhandled")).hasFailed();
        matcher.catchAndMatch(() -> tester.get().uri("/handled").exchange(), Endpoints.Gone.class);
        assertThatThrownBy(() -> mvc.perform(get("/ok")).andExpect(thrown()))
                .hasMessageContaining("GET /ok, status 200");
    }

    @Test
    void security() throws Exception {
        mvc.perform(get("/admin"))
                .andExpect(thrown(AccessDeniedException.class))
                .andExpect(status().isUnauthorized());
        mvc.perform(get("/ok").header("Authorization", "Basic YTpi")).andExpect(thrown(BadCredentialsException.class));
    }

    @Test
    void handBuilt() throws Exception {
        standaloneSetup(new Endpoints()).build().perform(get("/handled")).andExpect(thrown(Endpoints.Gone.class));
        standaloneSetup(new Endpoints())
                .apply(MockMvcCapture.capturing())
                .build()
                .perform(get("/unhandled"))
                .andExpect(thrown(Refused.class));
    }

    @Test
    void webFluxIsAbsent() {
        assertThat(ClassUtils.isPresent("org.springframework.web.reactive.DispatcherHandler", null))
                .isFalse();
    }
}
