package io.github.throwmatcher.internal.source.servlet;

import io.github.throwmatcher.internal.source.requests.RequestResult;
import io.github.throwmatcher.internal.source.requests.Response;
import io.github.throwmatcher.internal.source.requests.TestClient;
import io.github.throwmatcher.internal.support.ByName;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.test.web.servlet.MvcResult;
import org.springframework.test.web.servlet.ResultActions;

/** Recognises MockMvc's types. */
public final class MockMvcClient implements TestClient {

    @Override
    public @Nullable RequestResult read(Object value) {
        if (value instanceof MvcResult result) {
            return MockMvcResults.of(result);
        }
        if (value instanceof ResultActions actions) {
            return MockMvcResults.of(actions.andReturn());
        }
        return value.getClass().getName().startsWith("org.springframework.test.web.servlet.")
                ? MockMvcResults.find(value)
                : null;
    }

    @Override
    public @Nullable Response describe(Object value) {
        if (value.getClass().getName().startsWith("org.springframework.test.web.")
                && value instanceof org.assertj.core.api.Assert) {
            return new Response(0, false); // MockMvcTester's check of a part, such as the model, keeps only that part.
        }
        return ByName.isA(value, "org.springframework.mock.web.MockHttpServletResponse")
                ? new Response((Integer) ByName.call(value, "getStatus"), false)
                : null;
    }

    @Override
    public Customizer customizer() {
        return new Customizer(
                "org.springframework.web.servlet.DispatcherServlet",
                List.of(
                        "org.springframework.boot.webmvc.test.autoconfigure.MockMvcBuilderCustomizer",
                        "org.springframework.boot.test.autoconfigure.web.servlet.MockMvcBuilderCustomizer"),
                (builder, context) -> MockMvcFilter.putFirstIn(builder, context));
    }
}
