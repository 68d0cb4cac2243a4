package io.github.throwmatcher.web;

import io.github.throwmatcher.internal.context.ContextHooks;
import io.github.throwmatcher.internal.source.servlet.MockMvcFilter;
import io.github.throwmatcher.internal.source.servlet.ResolverHook;
import io.github.throwmatcher.internal.source.servlet.ServletRecords;
import org.jspecify.annotations.Nullable;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.test.web.servlet.request.RequestPostProcessor;
import org.springframework.test.web.servlet.setup.ConfigurableMockMvcBuilder;
import org.springframework.test.web.servlet.setup.MockMvcConfigurer;
import org.springframework.web.context.WebApplicationContext;

/**
 * Lets {@link ThrownMatchers} see into a MockMvc that is built by hand, or asks for one request's unhandled exception.
 *
 * <pre>{@code
 * MockMvc mvc = standaloneSetup(controller).apply(capturing()).build();
 *
 * mvc.perform(get("/orders/42").with(capturing())).andExpect(matcherBuiltElsewhere);
 * }</pre>
 *
 * <p>On a request, it keeps {@code perform} from throwing an unhandled exception even where no matcher is visible in
 * the calling code. That works in Spring tests, which fail at their end if no matcher has claimed the exception.
 */
public final class MockMvcCapture implements MockMvcConfigurer, RequestPostProcessor {

    private MockMvcCapture() {}

    /** For a builder's {@code apply}, or a request's {@code with}. */
    public static MockMvcCapture capturing() {
        return new MockMvcCapture();
    }

    /** Called by the builder. */
    @Override
    public @Nullable RequestPostProcessor beforeMockMvcCreated(
            ConfigurableMockMvcBuilder<?> builder, WebApplicationContext context) {
        MockMvcFilter.putFirst(builder, ContextHooks.in(context));
        ResolverHook.hookResolverOf(context);
        return null;
    }

    /** Called by the request's builder. */
    @Override
    public MockHttpServletRequest postProcessRequest(MockHttpServletRequest request) {
        ServletRecords.requestHoldBack(request);
        return request;
    }
}
