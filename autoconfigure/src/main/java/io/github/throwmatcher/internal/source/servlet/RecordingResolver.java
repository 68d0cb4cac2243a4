package io.github.throwmatcher.internal.source.servlet;

import io.github.throwmatcher.internal.context.ContextHooks;
import io.github.throwmatcher.internal.core.TrackedWork;
import io.github.throwmatcher.internal.source.requests.Caller;
import io.github.throwmatcher.internal.source.requests.RequestRecord;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.jspecify.annotations.Nullable;
import org.springframework.core.PriorityOrdered;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.web.context.request.RequestAttributes;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.util.WebUtils;

/** Sees each exception that the dispatcher is about to resolve, and leaves it to the application's resolvers. */
public final class RecordingResolver implements HandlerExceptionResolver, PriorityOrdered {
    private static final String OPEN_RECORD = RecordingResolver.class.getName();

    @Override
    public @Nullable ModelAndView resolveException(
            HttpServletRequest request, HttpServletResponse response, @Nullable Object handler, Exception exception) {
        if (ServletRecords.of(request) == null
                && TrackedWork.threadHasOwner()
                && request.getAttribute(DispatcherServlet.WEB_APPLICATION_CONTEXT_ATTRIBUTE) != null
                && RequestContextHolder.getRequestAttributes() != null
                && WebUtils.getNativeRequest(request, MockHttpServletRequest.class) != null) {
            // From a MockMvc that was built by hand, as REST Assured builds one. It throws what no resolver takes.
            recordUntilAnswered(request, response).raise(exception);
        }
        ServletRecords.raise(request, exception);
        return null;
    }

    /** Only the status says whether the exception was a crash, and the dispatcher has that when it completes the request. */
    private static RequestRecord recordUntilAnswered(HttpServletRequest request, HttpServletResponse response) {
        if (request.getAttribute(OPEN_RECORD) instanceof RequestRecord open) {
            return open;
        }
        RequestRecord record = new RequestRecord(Caller.current());
        record.enter(ContextHooks.NONE, new ServletExchange(request, response));
        request.setAttribute(OPEN_RECORD, record);
        Runnable answered = () -> {
            request.removeAttribute(OPEN_RECORD);
            record.leave();
        };
        RequestContextHolder.currentRequestAttributes()
                .registerDestructionCallback(OPEN_RECORD, answered, RequestAttributes.SCOPE_REQUEST);
        return record;
    }

    @Override
    public int getOrder() {
        return HIGHEST_PRECEDENCE;
    }
}
