package io.github.throwmatcher.internal.source.servlet;

import io.github.throwmatcher.internal.source.requests.Caller;
import io.github.throwmatcher.internal.source.requests.ProblemDetails;
import io.github.throwmatcher.internal.source.requests.RequestRecord;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.http.HttpServletRequest;
import org.jspecify.annotations.Nullable;
import org.springframework.test.web.servlet.MvcResult;

/** A servlet request carries its record as an attribute, through every wrapper and every dispatch. */
public final class ServletRecords {

    private static final String RECORD = RequestRecord.class.getName();
    private static final String HOLD_BACK_REQUESTED = RECORD + ".holdBack";

    // By name, since an application may have a servlet container and no Spring MVC.
    private static final String HANDLED = "org.springframework.web.servlet.DispatcherServlet.EXCEPTION";
    private static final String MVC_RESULT = "org.springframework.test.web.servlet.MockMvc.MVC_RESULT_ATTRIBUTE";

    private ServletRecords() {}

    public static @Nullable RequestRecord of(ServletRequest request) {
        return (RequestRecord) request.getAttribute(RECORD);
    }

    public static void raise(ServletRequest request, Throwable exception) {
        RequestRecord.raiseIn(of(request), exception);
    }

    /** Where the MockMvc has no filter of ours, this still lets the context's hooks record. */
    public static void requestHoldBack(ServletRequest request) {
        if (of(request) == null) {
            attach(request, new RequestRecord(Caller.current()));
        }
        request.setAttribute(HOLD_BACK_REQUESTED, true);
    }

    public static boolean isHoldBackRequested(ServletRequest request) {
        return request.getAttribute(HOLD_BACK_REQUESTED) != null;
    }

    public static RequestRecord attach(ServletRequest request, RequestRecord record) {
        request.setAttribute(RECORD, record);
        return record;
    }

    /** Where no {@link RecordingResolver} is present, as in a standalone set-up, the dispatcher leaves these traces. */
    public static void raiseHandled(ServletRequest request, RequestRecord record) {
        if (request.getAttribute(HANDLED) instanceof Throwable handled) {
            raiseRendered(handled, request, record);
        }
        MvcResult result = mvcResultOf(request);
        if (result != null && result.getResolvedException() != null) {
            raiseRendered(result.getResolvedException(), request, record);
        }
    }

    public static @Nullable MvcResult mvcResultOf(ServletRequest request) {
        return (MvcResult) request.getAttribute(MVC_RESULT);
    }

    private static void raiseRendered(Throwable exception, ServletRequest request, RequestRecord record) {
        ProblemDetails.keepAsThrown(exception, ((HttpServletRequest) request).getRequestURI());
        record.raise(exception);
    }
}
