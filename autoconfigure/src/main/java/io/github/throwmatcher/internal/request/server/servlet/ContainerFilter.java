package io.github.throwmatcher.internal.request.server.servlet;

import io.github.throwmatcher.internal.context.Installation;
import io.github.throwmatcher.internal.request.RequestRecord;
import io.github.throwmatcher.internal.request.RequestRecords;
import jakarta.servlet.AsyncEvent;
import jakarta.servlet.AsyncListener;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;

/** The outermost filter of a real servlet container. It acts only on requests that a test client has announced. */
public final class ContainerFilter implements Filter {

    private final Installation installation;

    public ContainerFilter(Installation installation) {
        this.installation = installation;
    }

    @Override
    public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        RequestRecord record =
                RequestRecords.receiveOverNetwork(((HttpServletRequest) request).getHeader(RequestRecords.NETWORK_ID));
        if (record == null) {
            chain.doFilter(request, response);
            return;
        }
        ServletRecords.attach(request, record).enter(installation);
        RequestRecord.Visit visit = record.visit();
        try {
            chain.doFilter(request, response);
            ServletRecords.raiseHandled(request, record);
        } catch (IOException | ServletException | RuntimeException | Error escaped) {
            ServletRecords.raiseHandled(request, record);
            record.raise(escaped);
            throw escaped;
        } finally {
            visit.close();
            if (request.getDispatcherType() == DispatcherType.REQUEST && request.isAsyncStarted()) {
                request.getAsyncContext().addListener(new UntilComplete(record));
            } else {
                record.leave();
            }
        }
    }

    /** A timeout or a lost connection is dispatched to Spring MVC, and recorded there. */
    private record UntilComplete(RequestRecord record) implements AsyncListener {
        @Override
        public void onComplete(AsyncEvent event) {
            record.leave();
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
