package io.github.throwmatcher.internal.request.server.servlet;

import io.github.throwmatcher.internal.capture.Raised;
import io.github.throwmatcher.internal.context.Installation;
import io.github.throwmatcher.internal.request.Caller;
import io.github.throwmatcher.internal.request.RequestRecord;
import io.github.throwmatcher.internal.request.RequestRecords;
import io.github.throwmatcher.internal.request.TestScope;
import io.github.throwmatcher.internal.request.Visit;
import io.github.throwmatcher.internal.request.holdback.HoldBack;
import io.github.throwmatcher.internal.support.PrivateField;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.springframework.context.ApplicationContext;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.MvcResult;
import org.springframework.test.web.servlet.setup.ConfigurableMockMvcBuilder;
import org.springframework.util.ObjectUtils;

/** The outermost filter of a MockMvc. */
public final class MockMvcFilter implements Filter {

    private static final String TESTER = "org.springframework.test.web.servlet.assertj.MockMvcTester";

    private final Installation installation;

    private MockMvcFilter(Installation installation) {
        this.installation = installation;
    }

    /** The public API can only append, and an exception from an earlier filter would then pass unseen. */
    @SuppressWarnings("unchecked")
    public static void putFirst(ConfigurableMockMvcBuilder<?> builder, Installation installation) {
        List<Filter> filters = PrivateField.of(builder.getClass(), "filters").require(builder, List.class);
        // Tests that run in parallel may share a builder, so its list is changed only once.
        synchronized (filters) {
            if (filters.isEmpty() || !(filters.get(0) instanceof MockMvcFilter)) {
                filters.add(0, new MockMvcFilter(installation));
            }
        }
    }

    /** For the builder that Boot makes. Other customizers can only append, so ours stays first. */
    public static void putFirstIn(Object builder, ApplicationContext context) {
        putFirst((ConfigurableMockMvcBuilder<?>) builder, Installation.in(context));
    }

    /** For a MockMvc that another client has already built. */
    public static void putFirst(MockMvc mvc) {
        PrivateField field = PrivateField.of(MockMvc.class, "filters");
        Filter[] filters = field.require(mvc, Filter[].class);
        if (filters.length == 0 || !(filters[0] instanceof MockMvcFilter)) {
            Filter ours =
                    new MockMvcFilter(Installation.in(mvc.getDispatcherServlet().getWebApplicationContext()));
            field.set(mvc, ObjectUtils.addObjectToArray(filters, ours, 0));
        }
    }

    @Override
    public void doFilter(ServletRequest servletRequest, ServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        HttpServletRequest request = (HttpServletRequest) servletRequest;
        RequestRecord record = recordOf(request);
        record.enter(installation, new ServletExchange(request, (HttpServletResponse) response));
        Visit visit = Visit.to(record);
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
            record.noHandlerTook(true);
            return false; // RestTestClient makes a 500 of it by itself.
        }
        Raised raised = Raised.byResult(escaped, request.getMethod() + " " + request.getRequestURI());
        StackTraceElement[] stack = new Throwable().getStackTrace();
        boolean held =
                HoldBack.holds(record, raised, stack, TestScope.current(), ServletRecords.isHoldBackRequested(request));
        if (held
                && escaped instanceof Exception
                && Arrays.stream(stack).anyMatch(frame -> frame.getClassName().equals(TESTER))) {
            // MockMvcTester's hasFailed() knows only the exception that perform threw, and the one that the result has.
            MvcResult result = ServletRecords.mvcResultOf(request);
            if (result != null && result.getResolvedException() == null) {
                PrivateField.of(result.getClass(), "resolvedException").set(result, escaped);
            }
        }
        return held;
    }
}
