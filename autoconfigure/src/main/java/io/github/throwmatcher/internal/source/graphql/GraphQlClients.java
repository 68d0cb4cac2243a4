package io.github.throwmatcher.internal.source.graphql;

import io.github.throwmatcher.internal.source.requests.Response;
import io.github.throwmatcher.internal.source.requests.TestClient;
import io.github.throwmatcher.internal.support.ByName;
import org.jspecify.annotations.Nullable;

/** Recognises GraphQL's responses. They keep no status, so the call's latest request is taken for theirs. */
public final class GraphQlClients implements TestClient {

    private static final String TESTER = "org.springframework.graphql.test.tester.GraphQlTester$";

    @Override
    public @Nullable Response describe(Object value) {
        return ByName.isA(
                        value, TESTER + "Traversable", TESTER + "Errors", "org.springframework.graphql.GraphQlResponse")
                ? new Response(0, true)
                : null;
    }
}
