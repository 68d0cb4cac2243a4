package io.github.throwmatcher.internal.integration.graphql;

import io.github.throwmatcher.internal.http.Response;
import io.github.throwmatcher.internal.http.client.TestClient;
import io.github.throwmatcher.internal.reflect.ByName;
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
