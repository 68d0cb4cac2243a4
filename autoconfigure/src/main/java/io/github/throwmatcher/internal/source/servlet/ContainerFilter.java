package io.github.throwmatcher.internal.source.servlet;

import io.github.throwmatcher.internal.context.ContextHooks;
import io.github.throwmatcher.internal.core.Scope;
import io.github.throwmatcher.internal.core.Unowned;
import io.github.throwmatcher.internal.source.requests.RequestRecord;
import io.github.throwmatcher.internal.source.requests.RequestRecords;
import jakarta.servlet.AsyncEvent;
import jakarta.servlet.AsyncListener;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletRequestEvent;
import jakarta.servlet.ServletRequestListener;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.web.util.WebUtils;

/**
 * The outermost filter of a real servlet container. It acts only on requests that a test client has announced, or that
 * a running call must have sent.
 */
public record ContainerFilter(ContextHooks contextHooks) implements Filter, ServletRequestListener {

    /** Each of these attributes keeps the record open for as long as the request has it. */
    private static final String UNTIL_DESTROYED = ContainerFilter.class.getName() + ".destroyed";

    private static final String UNTIL_COMPLETE = ContainerFilter.class.getName() + ".complete";

    @Override
    public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        if (WebUtils.getNativeRequest(request, MockHttpServletRequest.class) != null) {
            chain.doFilter(request, response); // Beside a real server, Boot gives MockMvc the server's filters too.
            return;
        }
        if (String.valueOf(request.getContentType()).startsWith("application/grpc")) {
            chain.doFilter(request, response); // The hook on gRPC has this call, and needs our header for that.
            return;
        }
        ServletExchange exchange = new ServletExchange((HttpServletRequest) request, (HttpServletResponse) response);
        boolean first = request.getDispatcherType() == DispatcherType.REQUEST;
        RequestRecord record = first
                ? RequestRecords.receiveOverNetwork(
                        exchange.servletRequest().getHeader(RequestRecords.NETWORK_ID), request.getLocalPort())
                : ServletRecords.of(request);
        ServletRequest asSent = WithoutOurHeader.of(exchange.servletRequest());
        if (record == null) {
            passOnNobodys(asSent, response, chain);
            return;
        }
        ServletRecords.attach(request, record).enter(contextHooks, exchange);
        if (first) {
            Hold.put(request, UNTIL_DESTROYED, record);
        }
        Scope visit = record.visit();
        try {
            chain.doFilter(asSent, response);
            ServletRecords.raiseHandled(request, record);
        } catch (IOException | ServletException | RuntimeException | Error escaped) {
            ServletRecords.raiseHandled(request, record);
            record.crashed(escaped);
            if (request.getDispatcherType() == DispatcherType.ASYNC) {
                endCrashed(exchange);
            }
            throw escaped;
        } finally {
            visit.close();
            if (first && request.isAsyncStarted()) {
                request.getAsyncContext().addListener(Hold.put(request, UNTIL_COMPLETE, record));
            }
            record.leave();
        }
    }

    /** The error dispatch comes after the request's own has left this filter, and before this. */
    @Override
    public void requestDestroyed(ServletRequestEvent event) {
        Hold.release(event.getServletRequest(), UNTIL_DESTROYED);
    }

    /** The container logs what escapes, and that is still the request's own exception. */
    private static void passOnNobodys(ServletRequest request, ServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        try {
            chain.doFilter(request, response);
        } catch (IOException | ServletException | RuntimeException | Error escaped) {
            Unowned.ruleOut(escaped);
            throw escaped;
        }
    }

    /** Tomcat tells no listener that a request has ended if its asynchronous dispatch throws. It sets this status next. */
    private static void endCrashed(ServletExchange exchange) {
        exchange.response().setStatus(HttpServletResponse.SC_INTERNAL_SERVER_ERROR);
        Hold.release(exchange.servletRequest(), UNTIL_COMPLETE);
        Hold.release(exchange.servletRequest(), UNTIL_DESTROYED);
    }

    /** A timeout or a lost connection is dispatched to Spring MVC, and recorded there. */
    private record Hold(RequestRecord record, AtomicBoolean released) implements AsyncListener {

        static Hold put(ServletRequest request, String attribute, RequestRecord record) {
            Hold hold = new Hold(record, new AtomicBoolean());
            record.extend();
            request.setAttribute(attribute, hold);
            return hold;
        }

        static void release(ServletRequest request, String attribute) {
            if (request.getAttribute(attribute) instanceof Hold hold) {
                hold.release();
            }
        }

        void release() {
            if (released.compareAndSet(false, true)) {
                record.leave();
            }
        }

        @Override
        public void onComplete(AsyncEvent event) {
            release();
        }

        @Override
        public void onStartAsync(AsyncEvent event) {
            event.getAsyncContext().addListener(this); // A new asynchronous cycle forgets the listeners.
        }

        @Override
        public void onTimeout(AsyncEvent event) {}

        @Override
        public void onError(AsyncEvent event) {}
    }
}
