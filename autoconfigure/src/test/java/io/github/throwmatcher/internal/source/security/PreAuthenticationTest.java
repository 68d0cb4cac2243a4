package io.github.throwmatcher.internal.source.security;

import static io.github.throwmatcher.testing.Failures.failureOf;
import static io.github.throwmatcher.web.ThrownMatchers.thrown;
import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.internal.run.Launch;
import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.webmvc.test.autoconfigure.WebMvcTest;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.security.authentication.BadCredentialsException;
import org.springframework.security.authentication.InternalAuthenticationServiceException;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configuration.EnableWebSecurity;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.authentication.preauth.RequestHeaderAuthenticationFilter;
import org.springframework.test.context.ContextConfiguration;
import org.springframework.test.web.servlet.MockMvc;

/** A filter that checks an API key swallows the failure, and lets the request go on to be denied. */
@WebMvcTest
@ContextConfiguration(classes = PreAuthenticationTest.App.class)
class PreAuthenticationTest {
    @Autowired
    MockMvc mvc;

    @Test
    void aWrongKeyMatches() throws Exception {
        mvc.perform(get("/").header("Key", "wrong")).andExpect(thrown(BadCredentialsException.class));
    }

    @Test
    void aBrokenLookUpIsACrashAndNoDenial(@Autowired ThrowMatcher matcher) {
        failureOf(() -> mvc.perform(get("/").header("Key", "broken")).andExpect(thrown(AccessDeniedException.class)))
                .isDifferent();
        failureOf(() -> matcher.assertNothingThrown(() -> {
                    mvc.perform(get("/").header("Key", "broken"));
                }))
                .hasFact("cause", "no database");
    }

    @Test
    void aTestThatFailsOnADenialIsToldWhy() {
        Throwable failure = Launch.of(Surprised.class).blames(1).failureOf("guilty");

        assertThat(failure.getSuppressed()[0])
                .hasMessageContainingAll("GET /, status 403", "BadCredentialsException", "unknown key");
    }

    @EnabledIf(Fixtures.LAUNCHED)
    @WebMvcTest
    @ContextConfiguration(classes = App.class)
    static class Surprised {

        @Test
        void guilty(@Autowired MockMvc mvc) throws Exception {
            mvc.perform(get("/").header("Key", "wrong")).andExpect(status().isOk());
        }
    }

    @Configuration
    @EnableWebSecurity
    static class App {
        @Bean
        SecurityFilterChain chain(HttpSecurity http) {
            RequestHeaderAuthenticationFilter byKey = new RequestHeaderAuthenticationFilter();
            byKey.setPrincipalRequestHeader("Key");
            byKey.setAuthenticationManager(attempt -> {
                throw attempt.getName().equals("wrong")
                        ? new BadCredentialsException("unknown key")
                        : new InternalAuthenticationServiceException("no look-up", new Boom("no database"));
            });
            return http.addFilter(byKey)
                    .authorizeHttpRequests(all -> all.anyRequest().authenticated())
                    .build();
        }
    }
}
