package io.github.throwmatcher.internal.source.servlet;

import io.github.throwmatcher.internal.source.requests.Caller;
import io.github.throwmatcher.internal.source.requests.RequestRecord;
import io.github.throwmatcher.internal.support.Proxies;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Method;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * RestTestClient reads the whole body in {@code exchange()}, and throws if the server broke it off. Where the server did so because of an
 * exception, and a matcher is about to ask for it, the body is empty instead.
 */
record BrokenOffResponse(RequestRecord record, String request, AtomicBoolean isHeldBack)
        implements Proxies.Interceptor {

    @Override
    public @Nullable Object intercept(Method method, @Nullable Object[] arguments, Proxies.Original original)
            throws Throwable {
        if (!method.getName().equals("getBody")) {
            return original.call();
        }
        try {
            return isHeldBack.get() ? InputStream.nullInputStream() : original.call();
        } catch (IOException | RuntimeException brokenOff) {
            Throwable raised = record.first();
            if (raised == null || !Caller.waiting().holdsBack(record, raised, request, false)) {
                throw brokenOff;
            }
            isHeldBack.set(true);
            return InputStream.nullInputStream();
        }
    }
}
