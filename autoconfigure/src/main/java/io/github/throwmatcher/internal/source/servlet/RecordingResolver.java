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
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.util.WebUtils;

/** Sees each exception that the dispatcher is about to resolve, and leaves it to the application's resolvers. */
public final class RecordingResolver implements HandlerExceptionResolver, PriorityOrdered {

    @Override
    public @Nullable ModelAndView resolveException(
            HttpServletRequest request, HttpServletResponse response, @Nullable Object handler, Exception exception) {
        if (ServletRecords.of(request) == null
                && TrackedWork.threadHasOwner()
                && WebUtils.getNativeRequest(request, MockHttpServletRequest.class) != null) {
            // From a MockMvc that was built by hand, as REST Assured builds one. It throws what no resolver takes.
            RequestRecord record = new RequestRecord(Caller.current());
            record.enter(ContextHooks.NONE, new ServletExchange(request, response));
            record.raise(exception);
            record.leave();
        }
        ServletRecords.raise(request, exception);
        return null;
    }

    @Override
    public int getOrder() {
        return HIGHEST_PRECEDENCE;
    }
}
