package io.github.throwmatcher.internal.source.clients;

import io.github.throwmatcher.internal.source.requests.Response;
import io.github.throwmatcher.internal.source.requests.TestClient;
import io.github.throwmatcher.internal.support.ByName;
import io.github.throwmatcher.internal.support.Throwables;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Recognises HtmlUnit's pages and responses, and what it throws for an error status. */
public final class HtmlUnitClient implements TestClient {

    @Override
    public @Nullable Response describe(Object value) {
        if (value instanceof IOException wrapped
                && Throwables.framesOf(wrapped)
                        .limit(1)
                        .anyMatch(frame -> frame.getClassName().endsWith(".MockMvcWebConnection"))) {
            return new Response(0, false); // What MockMvc threw.
        }
        Object response = ByName.isA(value, "org.htmlunit.Page") ? ByName.call(value, "getWebResponse") : value;
        return ByName.isA(response, "org.htmlunit.WebResponse", "org.htmlunit.FailingHttpStatusCodeException")
                ? new Response((Integer) ByName.call(response, "getStatusCode"), true)
                : null;
    }
}
