package io.github.throwmatcher.internal.source.servlet;

import io.github.throwmatcher.internal.context.ContextHooks;
import io.github.throwmatcher.internal.core.BlindSpot;
import io.github.throwmatcher.internal.source.requests.RequestRecord;
import io.github.throwmatcher.internal.source.requests.RequestResult;
import io.github.throwmatcher.internal.support.ByName;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.test.web.servlet.MvcResult;
import org.springframework.test.web.servlet.assertj.MvcTestResult;
import org.springframework.test.web.servlet.assertj.MvcTestResultAssert;
import org.springframework.util.ClassUtils;
import org.springframework.web.servlet.DispatcherServlet;

/** Reads what MockMvc, MockMvcTester and the Kotlin DSL return. */
public final class MockMvcResults {

    private static final BlindSpot HAND_BUILT = new BlindSpot(
            "this MockMvc was built by hand, so only exceptions that Spring MVC handled are visible, and there was none",
            "add .apply(MockMvcCapture.capturing()) to its builder");

    private MockMvcResults() {}

    public static @Nullable RequestResult find(Object value) {

        if (value instanceof MvcResult result) {
            return of(result);
        }
        if (value instanceof MvcTestResult result) {
            return of(result);
        }
        if (value instanceof MvcTestResultAssert assertion) {
            return of(assertion.actual());
        }
        // ResultActions has this method, and so has Kotlin's ResultActionsDsl, which cannot be named without Kotlin.
        boolean hasResult = ClassUtils.hasMethod(value.getClass(), "andReturn");
        return hasResult && ByName.callWith(value, "andReturn") instanceof MvcResult result ? of(result) : null;
    }

    public static RequestResult of(MvcResult result) {
        MockHttpServletRequest request = result.getRequest();
        RequestRecord record = ServletRecords.of(request);
        if (record != null && record.contextHooks() != null) {
            ServletRecords.raiseHandled(request, record); // A dispatch may have followed that no filter of ours saw.
        } else {
            record = reconstruct(request, result.getResponse(), record);
        }
        return new RequestResult(
                () -> request.getMethod() + " " + request.getRequestURI(),
                () -> result.getResponse().getStatus(),
                record,
                HAND_BUILT);
    }

    private static RequestResult of(MvcTestResult result) {
        Exception unresolved = result.getUnresolvedException();
        if (unresolved == null) {
            return of(result.getMvcResult());
        }
        RequestRecord record = new RequestRecord(null);
        record.raise(unresolved);
        return new RequestResult(() -> "a request that MockMvcTester could not complete", () -> 0, record, HAND_BUILT);
    }

    /**
     * Without our filter there are only the dispatcher's traces, which can prove an exception but not its absence. A
     * request sent {@code with(capturing())} had a record for the context's other hooks, and that makes the view whole.
     */
    private static RequestRecord reconstruct(
            MockHttpServletRequest request, MockHttpServletResponse response, @Nullable RequestRecord requested) {
        RequestRecord record = requested != null ? requested : new RequestRecord(null);
        if (requested == null) {
            record.cannotSeeAll(HAND_BUILT);
        }
        record.enter(
                ContextHooks.in(
                        (ApplicationContext) request.getAttribute(DispatcherServlet.WEB_APPLICATION_CONTEXT_ATTRIBUTE)),
                new ServletExchange(request, response));
        ServletRecords.raiseHandled(request, record);
        MockAsyncHandling.follow(request, record);
        record.leave();
        return record;
    }
}
