package io.github.throwmatcher.internal.source.graphql;

import io.github.throwmatcher.internal.core.TrackedWork;
import io.github.throwmatcher.internal.source.requests.Caller;
import io.github.throwmatcher.internal.source.requests.RequestRecord;
import io.github.throwmatcher.internal.source.requests.Visit;
import org.springframework.core.PriorityOrdered;
import org.springframework.graphql.server.WebGraphQlInterceptor;
import org.springframework.graphql.server.WebGraphQlRequest;
import org.springframework.graphql.server.WebGraphQlResponse;
import org.springframework.web.context.request.RequestAttributes;
import org.springframework.web.context.request.RequestContextHolder;
import reactor.core.publisher.Mono;

/** Keeps a request's record at hand where one of the application's interceptors changes threads. */
public final class CarryingInterceptor implements WebGraphQlInterceptor, PriorityOrdered {

    @Override
    public Mono<WebGraphQlResponse> intercept(WebGraphQlRequest request, Chain chain) {
        RequestAttributes servlet =
                RequestContextHolder.getRequestAttributes(); // All there is on a MockMvc without a hook.
        RequestRecord onThread = Visit.request() == null && servlet != null
                ? (RequestRecord) servlet.getAttribute(RequestRecord.class.getName(), RequestAttributes.SCOPE_REQUEST)
                : Visit.request();
        RequestRecord record =
                onThread == null && TrackedWork.threadHasOwner() ? new RequestRecord(Caller.current()) : onThread;
        return record == null
                ? chain.next(request)
                : chain.next(request)
                        .contextWrite(context -> context.hasKey(RequestRecord.class)
                                ? context
                                : context.put(RequestRecord.class, record));
    }

    @Override
    public int getOrder() {
        return HIGHEST_PRECEDENCE;
    }
}
