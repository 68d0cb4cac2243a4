package io.github.throwmatcher.internal.source.servlet;

import io.github.throwmatcher.internal.source.requests.RequestRecord;
import jakarta.servlet.http.HttpServletRequest;
import java.util.concurrent.atomic.AtomicBoolean;
import org.springframework.mock.web.MockAsyncContext;
import org.springframework.web.context.request.async.WebAsyncManager;
import org.springframework.web.context.request.async.WebAsyncUtils;

/** Under MockMvc, nothing dispatches an asynchronous result unless the test does, so it is read where it is set. */
final class MockAsyncHandling {

    private MockAsyncHandling() {}

    static void follow(HttpServletRequest request, RequestRecord record) {
        if (!request.isAsyncStarted() || !(request.getAsyncContext() instanceof MockAsyncContext context)) {
            return;
        }
        WebAsyncManager handling = WebAsyncUtils.getAsyncManager(request);
        if (handling.isConcurrentHandlingStarted()) {
            record.extend();
            AtomicBoolean dispatched = new AtomicBoolean();
            context.addDispatchHandler(() -> {
                if (handling.getConcurrentResult() instanceof Throwable failure) {

                    record.raiseUndispatched(failure);
                }
                if (dispatched.compareAndSet(false, true)) {
                    record.leave();
                }
            });
        }
    }
}
