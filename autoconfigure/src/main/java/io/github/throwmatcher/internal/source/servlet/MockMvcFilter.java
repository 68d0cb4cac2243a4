package io.github.throwmatcher.internal.source.servlet;

import io.github.throwmatcher.internal.context.ContextHooks;
import io.github.throwmatcher.internal.core.Scope;
import io.github.throwmatcher.internal.source.requests.Caller;
import io.github.throwmatcher.internal.source.requests.RequestRecord;
import io.github.throwmatcher.internal.source.requests.RequestRecords;
import io.github.throwmatcher.internal.support.Copies;
import io.github.throwmatcher.internal.support.PrivateField;
import io.github.throwmatcher.internal.support.Stacks;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.MvcResult;
import org.springframework.test.web.servlet.setup.ConfigurableMockMvcBuilder;
import org.springframework.util.ObjectUtils;

/** The outermost filter of a MockMvc. */
public record MockMvcFilter(ContextHooks contextHooks) implements Filter {

    private static final String TESTER = "org.springframework.test.web.servlet.assertj.MockMvcTester";

    /** The public API can only append, and an exception from an earlier filter would then pass unseen. */
    @SuppressWarnings("unchecked")
    public static void putFirst(ConfigurableMockMvcBuilder<?> builder, ContextHooks contextHooks) {
        List<Filter> filters = PrivateField.read(builder, "filters", List.class);
        // Tests that run in parallel may share a builder, so its list is changed only once.
        synchronized (filters) {
            if (filters.isEmpty() || !(filters.get(0) instanceof MockMvcFilter)) {
                filters.add(0, new MockMvcFilter(contextHooks));
            }
        }
    }

    /** Hooks a MockMvc that another client has built already. Its filters are fixed, so the result is a twin, if any is needed. */
    public static MockMvc putFirst(MockMvc mvc) {
        Filter[] filters = PrivateField.of(MockMvc.class, "filters").require(mvc, Filter[].class);
        if (filters.length > 0 && filters[0] instanceof MockMvcFilter) {
            return mvc;
        }
        Filter ours =
                new MockMvcFilter(ContextHooks.in(mvc.getDispatcherServlet().getWebApplicationContext()));
        return Copies.withSettingsOf(mvc, (MockMvc) Copies.construct(
                MockMvc.class, mvc.getDispatcherServlet(), ObjectUtils.addObjectToArray(filters, ours, 0)));
    }

    @Override
    public void doFilter(ServletRequest servletRequest, ServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        HttpServletRequest request = (HttpServletRequest) servletRequest;
        RequestRecord record = recordOf(request);
        record.enter(contextHooks, new ServletExchange(request, (HttpServletResponse) response));
        Scope visit = record.visit();
        try {
            chain.doFilter(request, response);
            ServletRecords.raiseHandled(request, record);
            MockAsyncHandling.follow(request, record);
        } catch (IOException | ServletException | RuntimeException | Error escaped) {
            ServletRecords.raiseHandled(request, record);
            record.raise(escaped);
            if (!holdsBack(request, record, escaped)) {
                throw escaped;
            }
            ((HttpServletResponse) response).setStatus(HttpServletResponse.SC_INTERNAL_SERVER_ERROR);
        } finally {
            visit.close();
            record.leave();
        }
    }

    private static RequestRecord recordOf(HttpServletRequest request) {
        RequestRecord record = ServletRecords.of(request);
        if (record != null && request.getDispatcherType() == DispatcherType.ASYNC) {
            return record;
        }
        String id = request.getHeader(RequestRecords.REST_TEST_CLIENT_ID);
        return ServletRecords.attach(
                request, id == null ? new RequestRecord(Caller.current()) : RequestRecords.receiveInProcess(id));
    }

    private static boolean holdsBack(HttpServletRequest request, RequestRecord record, Throwable escaped) {
        if (request.getHeader(RequestRecords.REST_TEST_CLIENT_ID) != null && escaped instanceof Exception) {
            record.noHandlerTook();
            return false; // RestTestClient makes a 500 of it by itself.
        }
        String name = request.getMethod() + " " + request.getRequestURI();
        boolean held = Caller.waiting().holdsBack(record, escaped, name, ServletRecords.isHoldBackRequested(request));
        if (held && escaped instanceof Exception && Stacks.hasClass(TESTER::equals)) {
            // MockMvcTester's hasFailed() knows only the exception that perform threw, and the one that the result has.
            MvcResult result = ServletRecords.mvcResultOf(request);
            if (result != null && result.getResolvedException() == null) {
                PrivateField.write(result, "resolvedException", escaped);
            }
        }
        return held;
    }
}
