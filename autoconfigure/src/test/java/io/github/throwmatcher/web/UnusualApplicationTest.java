package io.github.throwmatcher.web;

import static io.github.throwmatcher.rule.ThrowRule.like;
import static io.github.throwmatcher.testing.Failures.failureOf;
import static io.github.throwmatcher.web.ThrownMatchers.nothingThrown;
import static io.github.throwmatcher.web.ThrownMatchers.thrown;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.post;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;
import static org.springframework.test.web.servlet.setup.MockMvcBuilders.standaloneSetup;

import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.internal.source.servlet.FailingController;
import io.github.throwmatcher.testing.Boom;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.Map;
import org.aspectj.lang.annotation.Aspect;
import org.aspectj.lang.annotation.Before;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.resttestclient.autoconfigure.AutoConfigureRestTestClient;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalServerPort;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.boot.webmvc.test.autoconfigure.AutoConfigureMockMvc;
import org.springframework.boot.webmvc.test.autoconfigure.MockMvcPrint;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.security.authentication.BadCredentialsException;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.AuthenticationException;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.authentication.AuthenticationFailureHandler;
import org.springframework.security.web.authentication.SimpleUrlAuthenticationFailureHandler;
import org.springframework.security.web.authentication.UsernamePasswordAuthenticationFilter;
import org.springframework.security.web.authentication.www.DigestAuthenticationEntryPoint;
import org.springframework.security.web.authentication.www.DigestAuthenticationFilter;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.assertj.MockMvcTester;
import org.springframework.test.web.servlet.client.RestTestClient;
import org.springframework.web.ErrorResponseException;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.handler.HandlerExceptionResolverComposite;
import org.springframework.web.servlet.mvc.method.annotation.ExceptionHandlerExceptionResolver;

/** Filters, handlers and aspects that reach past the usual paths. */
@SpringBootTest(
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = {"server.address=127.0.0.1", "spring.mvc.problemdetails.enabled=true"})
@AutoConfigureRestTestClient
@AutoConfigureMockMvc(print = MockMvcPrint.NONE)
class UnusualApplicationTest {

    @Autowired
    MockMvc mvc;

    @Autowired
    MockMvcTester tester;

    @LocalServerPort
    int port;

    static final class FinalHandler implements AuthenticationFailureHandler {
        int status;

        @Override
        public void onAuthenticationFailure(
                HttpServletRequest request, HttpServletResponse response, AuthenticationException failure) {
            response.setStatus(status);
        }
    }

    static class CastingFilter extends UsernamePasswordAuthenticationFilter {
        CastingFilter(String path, AuthenticationFailureHandler handler) {
            setFilterProcessesUrl(path);
            setAuthenticationFailureHandler(handler);
        }

        @Override
        public Authentication attemptAuthentication(HttpServletRequest request, HttpServletResponse response) {
            if (getFailureHandler() instanceof FinalHandler own) {
                own.status = 418;
            } else {
                ((SimpleUrlAuthenticationFailureHandler) getFailureHandler()).setDefaultFailureUrl("/again");
            }
            throw new BadCredentialsException("bad");
        }
    }

    /** Writes its own 401, so that no handler hears of the failure. */
    static class OwnAnswerFilter extends UsernamePasswordAuthenticationFilter {

        OwnAnswerFilter(String path) {
            super(attempt -> {
                throw new BadCredentialsException("bad");
            });
            setFilterProcessesUrl(path);
        }

        @Override
        protected void unsuccessfulAuthentication(
                HttpServletRequest request, HttpServletResponse response, AuthenticationException failure) {
            response.setStatus(401);
        }
    }

    static class OwnChainFilter extends OwnAnswerFilter {

        OwnChainFilter() {
            super("/own-chain");
        }

        @Override
        public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
                throws IOException, ServletException {
            super.doFilter(request, response, chain);
        }
    }

    @Aspect
    static class Everywhere {
        @Before(
                "bean(*hrowMatcher*) || (within(io.github.throwmatcher.internal..*) && !bean(*FailingController)) || within(io.github.throwmatcher.autoconfigure..*)")
        public void intercept() {
            throw new AssertionError("an aspect reached a bean of the starter");
        }
    }

    @RestController
    static class Pages {
        @GetMapping("/gone")
        void gone(HttpServletResponse response) throws IOException {
            response.sendError(410);
        }

        @GetMapping("/unavailable")
        ResponseEntity<Void> unavailable() {
            return ResponseEntity.status(503).build();
        }

        @GetMapping("/page")
        ModelAndView page(@RequestParam(required = false) String fail) {
            if (fail != null) {
                throw new IllegalCallerException();
            }
            return new ModelAndView("redirect:/ok", Map.of("title", "Home"));
        }

        @ExceptionHandler(IllegalCallerException.class)
        ModelAndView sorry() {
            return new ModelAndView("redirect:/sorry", Map.of("title", "Sorry"));
        }

        @GetMapping("/uncallable")
        void uncallable() {
            throw new ArithmeticException();
        }

        @ExceptionHandler(ArithmeticException.class)
        void neverCalled(Pages nobodyResolvesThis) {}

        @GetMapping("/problem")
        void problem() {
            throw sold();
        }
    }

    @Configuration
    @EnableAutoConfiguration
    @Import({FailingController.class, Pages.class, Everywhere.class})
    static class Application {
        @Bean
        SecurityFilterChain security(HttpSecurity http) {
            DigestAuthenticationEntryPoint entryPoint = new DigestAuthenticationEntryPoint();
            entryPoint.setKey("key");
            entryPoint.setRealmName("realm");
            DigestAuthenticationFilter digest = new DigestAuthenticationFilter();
            digest.setAuthenticationEntryPoint(entryPoint);
            return http.csrf(csrf -> csrf.disable())
                    .addFilter(new CastingFilter("/login", new SimpleUrlAuthenticationFailureHandler()))
                    .addFilter(new CastingFilter("/final", new FinalHandler()))
                    .addFilter(new OwnAnswerFilter("/own"))
                    .addFilter(new OwnChainFilter())
                    .addFilter(digest)
                    .build();
        }

        @Bean
        Filter tokens(@Qualifier("handlerExceptionResolver") HandlerExceptionResolver resolver) {
            return (request, response, chain) -> {
                if (((HttpServletRequest) request).getRequestURI().equals("/token")) {
                    resolver.resolveException(
                            (HttpServletRequest) request,
                            (HttpServletResponse) response,
                            null,
                            new ResponseStatusException(HttpStatus.UNAUTHORIZED, "expired"));
                } else {
                    chain.doFilter(request, response);
                }
            };
        }

        @Bean
        FilterRegistrationBean<Filter> onErrorPages() {
            FilterRegistrationBean<Filter> registration = new FilterRegistrationBean<>((request, response, chain) -> {
                throw new Boom("/gone");
            });
            registration.setDispatcherTypes(DispatcherType.ERROR);
            return registration;
        }
    }

    static ErrorResponseException sold() {
        return new ErrorResponseException(HttpStatus.GONE);
    }

    @Test
    void exceptionThatAFilterHandsToTheResolver(@Autowired HandlerExceptionResolverComposite resolver)
            throws Exception {
        Source.of("/token", ResponseStatusException.class).assertSeenThrough(Source.through(mvc));

        assertThat(resolver.getExceptionResolvers()).first().isInstanceOf(ExceptionHandlerExceptionResolver.class);
    }

    @Test
    void exceptionInTheErrorDispatch() throws Exception {
        Source.boom("/gone")
                .assertSeenThrough(Source.through(RestTestClient.bindToServer()
                        .baseUrl("http://127.0.0.1:" + port)
                        .requestInterceptor(RestTestClientCapture.capturing())
                        .build()));
    }

    @Test
    void securityFilterWhoseHandlerHasANarrowerType() throws Exception {
        mvc.perform(get("/ok").header("Authorization", "Digest x=1")).andExpect(thrown(BadCredentialsException.class));
        failureOf(() -> mvc.perform(get("/ok").header("Authorization", "Digest x=1"))
                        .andExpect(nothingThrown()))
                .isUnwanted();
    }

    @ParameterizedTest
    @CsvSource({"/login, 302", "/final, 418", "/own, 401", "/own-chain, 401"})
    void securityFilterThatCastsItsHandlerOrAnswersByItself(String path, int expected) throws Exception {
        mvc.perform(post(path)).andExpect(status().is(expected)).andExpect(thrown(BadCredentialsException.class));
        failureOf(() -> mvc.perform(post(path)).andExpect(nothingThrown())).isUnwanted();
    }

    @Test
    void renderedExceptionIsLikeTheOneThatWasThrown() throws Exception {
        ErrorResponseException elsewhere = sold();
        elsewhere.setInstance(URI.create("/elsewhere"));

        mvc.perform(get("/problem")).andExpect(thrown(like(sold())));
        failureOf(() -> mvc.perform(get("/problem")).andExpect(thrown(like(elsewhere))))
                .isDifferent();
        assertThat(like(sold()).unmetBy(elsewhere)).isNotEmpty();
    }

    @Test
    void aCallThatEndsInACheckOfTheModelOrTheRedirectIsJudged(@Autowired ThrowMatcher matcher) {
        matcher.assertNothingThrown(
                () -> assertThat(tester.get().uri("/page")).model().containsKey("title"));
        matcher.assertNothingThrown(
                () -> assertThat(tester.get().uri("/page")).redirectedUrl().matchesAntPattern("/ok*"));

        failureOf(() -> matcher.assertNothingThrown(
                        () -> assertThat(tester.get().uri("/page?fail=1")).redirectedUrl()))
                .isUnwanted();
    }

    @Test
    void aHandlerThatCannotBeCalledIsACrash(@Autowired ThrowMatcher matcher) {
        MockMvc standalone =
                standaloneSetup(new Pages()).apply(MockMvcCapture.capturing()).build();

        for (MockMvc each : List.of(mvc, standalone)) {
            failureOf(() -> each.perform(get("/uncallable")).andExpect(thrown(ArithmeticException.class)))
                    .hasFact("but was", "No suitable resolver");
            failureOf(() -> matcher.catchAndMatch(() -> each.perform(get("/uncallable")), ArithmeticException.class))
                    .hasHeadline("The request crashed after the exception that matched");
        }
    }

    @Test
    void testerKnowsThatAHeldBackRequestFailed() {
        assertThat(tester.get().uri("/runtime")).hasFailed().matches(thrown(Boom.class));
        assertThatThrownBy(() -> assertThat(tester.get().uri("/runtime"))
                        .matches(thrown(Boom.class))
                        .doesNotHaveFailed())
                .hasMessageContaining("Expected request to succeed");
    }

    @Test
    void serverErrorWithNoExceptionGetsAHint() {
        failureOf(() -> mvc.perform(get("/unavailable")).andExpect(thrown()))
                .hasFact("hint", "own code or filter caught is not seen");
        failureOf(() -> mvc.perform(get("/ok")).andExpect(thrown())).hasNoFact("hint");
    }

    @Test
    void mockMvcBesideARealServerIsNoUnannouncedClient(@Autowired ThrowMatcher matcher) {
        matcher.assertNothingThrown(() -> mvc.perform(get("/ok")));
        failureOf(() -> matcher.catchAndMatch(() -> mvc.perform(get("/ok")))).hasFact("followed", "1 background task");
    }
}
