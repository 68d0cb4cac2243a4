package io.github.throwmatcher.internal.source.servlet;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;
import static org.springframework.test.web.servlet.setup.MockMvcBuilders.standaloneSetup;

import io.github.throwmatcher.Call;
import io.github.throwmatcher.web.MockMvcCapture;
import jakarta.servlet.ServletException;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.ResultActions;

/** For the tests of the look-ahead: a controller that crashes, outside any Spring test. */
abstract class OnStandaloneMockMvc {

    final MockMvc mvc = standaloneSetup(new FailingController())
            .apply(MockMvcCapture.capturing())
            .build();

    final ResultActions crash() throws Exception {
        return mvc.perform(get("/runtime"));
    }

    static void assertPerformThrows(Call test) {
        assertThatThrownBy(test::run).isInstanceOf(ServletException.class);
    }
}
