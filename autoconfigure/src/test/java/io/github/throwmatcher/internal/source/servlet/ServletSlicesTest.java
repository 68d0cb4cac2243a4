package io.github.throwmatcher.internal.source.servlet;

import static io.github.throwmatcher.web.ThrownMatchers.nothingThrown;
import static io.github.throwmatcher.web.ThrownMatchers.thrown;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.jsonPath;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;
import static org.springframework.test.web.servlet.setup.MockMvcBuilders.webAppContextSetup;

import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.web.MockMvcCapture;
import io.github.throwmatcher.web.Source;
import java.util.List;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.resttestclient.autoconfigure.AutoConfigureRestTestClient;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.webmvc.test.autoconfigure.AutoConfigureMockMvc;
import org.springframework.boot.webmvc.test.autoconfigure.MockMvcPrint;
import org.springframework.boot.webmvc.test.autoconfigure.WebMvcTest;
import org.springframework.boot.webtestclient.autoconfigure.AutoConfigureWebTestClient;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.security.config.annotation.web.configuration.EnableWebSecurity;
import org.springframework.security.test.web.servlet.setup.SecurityMockMvcConfigurers;
import org.springframework.test.context.junit.jupiter.web.SpringJUnitWebConfig;
import org.springframework.test.web.reactive.server.WebTestClient;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.client.RestTestClient;
import org.springframework.web.context.WebApplicationContext;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.servlet.config.annotation.EnableWebMvc;

class ServletSlicesTest {

    @Nested
    @WebMvcTest(properties = "spring.mvc.problemdetails.enabled=true")
    @AutoConfigureMockMvc(addFilters = false, print = MockMvcPrint.NONE)
    class WithProblemDetailsAndWithoutFilters {
        @Autowired
        MockMvc mvc;

        @ParameterizedTest
        @MethodSource(ServletSources.HERE + "ofController")
        void everySourceOfTheController(Source source) throws Exception {
            source.assertSeenThrough(Source.through(mvc));
        }

        @Test
        void problemDetailIsTheResponseAndFiltersStayOff() throws Exception {
            mvc.perform(get("/status"))
                    .andExpect(thrown(ResponseStatusException.class))
                    .andExpect(jsonPath("$.detail").value("/status"));
            mvc.perform(get("/filter")).andExpect(nothingThrown());
        }
    }

    @Nested
    @SpringJUnitWebConfig(FailingController.class)
    class WithoutEnableWebMvc {
        @Test
        void dispatchersDefaultResolversStayOn(WebApplicationContext context) throws Exception {
            MockMvc mvc = webAppContextSetup(context)
                    .apply(MockMvcCapture.capturing())
                    .build();
            mvc.perform(get("/annotated")).andExpect(status().isGone()).andExpect(thrown(Boom.class));
        }
    }

    @EnableWebMvc
    @EnableWebSecurity(debug = true)
    static class Debugged {}

    @Nested
    @SpringJUnitWebConfig({Debugged.class, FailingController.class})
    class WithSecuritysDebugFilter {
        @Test
        void denialIsSeen(WebApplicationContext context) throws Exception {
            MockMvc mvc = webAppContextSetup(context)
                    .apply(SecurityMockMvcConfigurers.springSecurity())
                    .apply(MockMvcCapture.capturing())
                    .build();
            Source.of("/ok", AccessDeniedException.class).assertSeenThrough(Source.through(mvc));
        }
    }

    @Nested
    @SpringBootTest(classes = ServletApp.class)
    @AutoConfigureWebTestClient
    @AutoConfigureRestTestClient
    class WithoutAMockMvcBean {
        @Test
        void clientsThatBuildTheirOwnAreHooked(@Autowired WebTestClient web, @Autowired RestTestClient rest)
                throws Exception {
            for (Source.Client client : List.of(Source.through(web), Source.through(rest))) {
                Source.boom("/runtime").assertSeenThrough(client);
                Source.assertQuietThrough(client, "/ok");
            }
        }
    }
}
