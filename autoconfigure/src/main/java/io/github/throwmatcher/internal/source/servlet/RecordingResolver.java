package io.github.throwmatcher.internal.source.servlet;

import io.github.throwmatcher.internal.bytecode.Invocation;
import io.github.throwmatcher.internal.context.ContextHooks;
import io.github.throwmatcher.internal.core.TrackedWork;
import io.github.throwmatcher.internal.source.requests.Caller;
import io.github.throwmatcher.internal.source.requests.RequestRecord;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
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
    /** Advice for MockMvc's own dispatcher, since one from {@code standaloneSetup} has none of our resolvers. */
    public static void resolving(Invocation call) {
        record(
                call.argument(0, HttpServletRequest.class),
                call.argument(1, HttpServletResponse.class),
                call.argument(3, Exception.class));
    }

    @Override
    public @Nullable ModelAndView resolveException(
            HttpServletRequest request, HttpServletResponse response, @Nullable Object handler, Exception exception) {
        record(request, response, exception);
        return null;
    }

    private static void record(HttpServletRequest request, HttpServletResponse response, Exception exception) {
        // A MockMvc that was built by hand, as REST Assured builds one, has no filter of ours that would have made a
        // record.
        if (ServletRecords.of(request) == null
                && TrackedWork.threadHasOwner()
                && request.getAttribute(DispatcherServlet.WEB_APPLICATION_CONTEXT_ATTRIBUTE)
                        instanceof ApplicationContext context
                && RequestContextHolder.getRequestAttributes() != null
                && WebUtils.getNativeRequest(request, MockHttpServletRequest.class) != null) {
            RequestRecord record = ServletRecords.attach(request, new RequestRecord(Caller.current()));
            record.enter(ContextHooks.in(context), new ServletExchange(request, response));
            RequestContextHolder.currentRequestAttributes()
                    .registerDestructionCallback(
                            RecordingResolver.class.getName(), record::leave, RequestAttributes.SCOPE_REQUEST);
        }
        ServletRecords.raise(request, exception);
    }

    @Override
    public int getOrder() {
        return HIGHEST_PRECEDENCE;
    }
}
