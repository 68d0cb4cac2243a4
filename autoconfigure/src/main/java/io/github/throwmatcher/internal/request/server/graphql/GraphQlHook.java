package io.github.throwmatcher.internal.request.server.graphql;

import graphql.GraphQL;
import graphql.execution.instrumentation.ChainedInstrumentation;
import graphql.execution.instrumentation.Instrumentation;
import graphql.schema.GraphQLSchema;
import io.github.throwmatcher.internal.capture.BlindSpot;
import io.github.throwmatcher.internal.context.BeanHook;
import io.github.throwmatcher.internal.context.Installation;
import io.github.throwmatcher.internal.support.Copies;
import io.github.throwmatcher.internal.support.PrivateField;
import org.springframework.graphql.ExecutionGraphQlService;
import org.springframework.graphql.execution.DefaultExecutionGraphQlService;
import org.springframework.graphql.execution.GraphQlSource;

/**
 * Puts a {@link RecordingInstrumentation} into whatever engine the execution service runs. An {@code Instrumentation}
 * bean would reach only the engine that Boot builds.
 */
public final class GraphQlHook implements BeanHook {

    private final Installation installation;

    public GraphQlHook(Installation installation) {
        this.installation = installation;
    }

    @Override
    public void see(Object bean, String name) {
        if (bean instanceof ExecutionGraphQlService
                && BeanHook.targetOf(bean) instanceof DefaultExecutionGraphQlService service) {
            PrivateField source = PrivateField.of(DefaultExecutionGraphQlService.class, "graphQlSource");
            if (source.get(service) instanceof GraphQlSource own) {
                source.set(
                        service,
                        new Instrumenting(
                                own,
                                PrivateField.of(GraphQL.class, "instrumentation"),
                                new RecordingInstrumentation(installation)));
            }
        }
    }

    @Override
    public void broke(Installation installation, String bean, Throwable failure) {
        installation.cannotSeeRequests(BlindSpot.ofBrokenHook("Spring for GraphQL", failure));
    }

    private record Instrumenting(GraphQlSource own, PrivateField instrumentation, Instrumentation recording)
            implements GraphQlSource {

        /** A copy, since {@code transform} drops some settings. The recording comes first, to get the fetchers as they are. */
        @Override
        public GraphQL graphQl() {
            GraphQL engine = Copies.of(own.graphQl());
            instrumentation.set(engine, new ChainedInstrumentation(recording, engine.getInstrumentation()));
            return engine;
        }

        @Override
        public GraphQLSchema schema() {
            return own.schema();
        }
    }
}
