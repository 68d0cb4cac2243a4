package io.github.throwmatcher.internal.source.servlet;

import io.github.throwmatcher.internal.source.requests.RequestRecord;
import io.github.throwmatcher.internal.support.Copies;
import io.github.throwmatcher.internal.support.Namesakes;
import org.jspecify.annotations.Nullable;
import org.springframework.web.context.request.ServletWebRequest;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.mvc.method.annotation.ExceptionHandlerExceptionResolver;
import org.springframework.web.servlet.mvc.method.annotation.ServletInvocableHandlerMethod;

/**
 * A twin of the resolver that calls {@code @ExceptionHandler} methods. Where such a method crashes, Spring only logs that
 * and goes on as if there had been no handler. The twin records it.
 */
public class CrashRecordingResolver extends ExceptionHandlerExceptionResolver {

    /** This is public only for the subclass that {@link #twinOf} makes. */
    public CrashRecordingResolver() {}

    static HandlerExceptionResolver twinOf(ExceptionHandlerExceptionResolver original) {
        Object twin = Copies.construct(Namesakes.of(CrashRecordingResolver.class, original.getClass()));
        Copies.fillCollections(original, twin);
        return (HandlerExceptionResolver) Copies.withSettingsOf(original, twin);
    }

    @Override
    protected @Nullable ServletInvocableHandlerMethod getExceptionHandlerMethod(
            @Nullable HandlerMethod handler, Exception exception, ServletWebRequest request) {
        ServletInvocableHandlerMethod method = super.getExceptionHandlerMethod(handler, exception, request);
        RequestRecord record = ServletRecords.of(request.getRequest());
        if (method == null || record == null) {
            return method;
        }
        return new ServletInvocableHandlerMethod(method) {
            @Override
            public void invokeAndHandle(
                    ServletWebRequest webRequest, ModelAndViewContainer model, @Nullable Object... given)
                    throws Exception {
                try {
                    super.invokeAndHandle(webRequest, model, given);
                } catch (Throwable crash) {
                    record.handlerCrashed(exception, crash);
                    throw crash;
                }
            }
        };
    }
}
