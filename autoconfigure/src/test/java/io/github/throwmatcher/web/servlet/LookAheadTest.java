package io.github.throwmatcher.web.servlet;

import static io.github.throwmatcher.web.ThrownMatchers.thrown;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;
import static org.springframework.test.web.servlet.setup.MockMvcBuilders.standaloneSetup;

import io.github.throwmatcher.Call;
import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.web.MockMvcCapture;
import jakarta.servlet.ServletException;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.ResultActions;
import org.springframework.test.web.servlet.ResultMatcher;

/** Outside a Spring test nothing can fail later, so an exception is held back only for a matcher that is sure to run. */
class LookAheadTest {

    private final MockMvc mvc = standaloneSetup(new FailingController())
            .apply(MockMvcCapture.capturing())
            .build();

    @Test
    void matcherThatIsSureToRunGetsTheException() throws Exception {
        expectAfterABranch(mvc.perform(get("/runtime")), 7L, true);
        mvc.perform(get("/runtime")).andExpect(boom());
        Other.expect(mvc.perform(get("/runtime")), thrown(Boom.class));

        ResultActions broken = mvc.perform(get("/runtime"));
        ResultActions fine = mvc.perform(get("/ok"));
        Assertions.assertAll(() -> fine.andExpect(status().isOk()), () -> broken.andExpect(thrown(Boom.class)));
    }

    @Test
    void matcherBehindABranchDoesNot() {
        assertPerformThrows(() -> expectIf(mvc.perform(get("/runtime")), false));
        assertPerformThrows(() -> expectUnlessReturned(mvc.perform(get("/runtime")), true));
        assertPerformThrows(() -> {
            ResultMatcher either = mvc.hashCode() != 0 ? status().is5xxServerError() : thrown();
            mvc.perform(get("/runtime")).andExpect(either);
        });
        assertPerformThrows(() -> {
            ResultActions broken = mvc.perform(get("/runtime"));
            Optional.empty().ifPresent(never -> thrown().verify(broken));
        });
    }

    @Test
    void matcherForAnotherResponseDoesNot() {
        assertPerformThrows(() -> {
            ResultActions broken = mvc.perform(get("/runtime"));
            ResultActions handled = mvc.perform(get("/handled"));
            Assertions.assertAll(() -> broken.andReturn(), () -> handled.andExpect(thrown()));
        });
        assertPerformThrows(() -> {
            ResultActions broken = mvc.perform(get("/runtime"));
            expectOfSecond(broken, mvc.perform(get("/handled")));
        });
        assertPerformThrows(() -> {
            ResultActions handled = mvc.perform(get("/handled"));
            assertThat(List.of(mvc.perform(get("/runtime")), handled.andExpect(thrown())))
                    .hasSize(2);
        });
    }

    private static void assertPerformThrows(Call test) {
        assertThatThrownBy(test::run).isInstanceOf(ServletException.class);
    }

    private static ResultMatcher boom() {
        return thrown(Boom.class);
    }

    private static void expectAfterABranch(ResultActions response, long number, boolean withStatus) throws Exception {
        if (withStatus && number * 2 > 1) {
            response.andExpect(status().is5xxServerError());
        }
        response.andExpect(thrown(Boom.class));
    }

    private static void expectIf(ResultActions response, boolean wanted) throws Exception {
        if (wanted) {
            response.andExpect(thrown());
        }
    }

    private static void expectUnlessReturned(ResultActions response, boolean early) throws Exception {
        if (early) {
            return;
        }
        response.andExpect(thrown());
    }

    private static void expectOfSecond(ResultActions first, ResultActions second) throws Exception {
        first.andReturn();
        second.andExpect(thrown());
    }

    private static final class Other {
        static void expect(ResultActions response, ResultMatcher matcher) throws Exception {
            response.andExpect(matcher);
        }
    }
}
