package io.github.throwmatcher.internal.source.graphql;

import graphql.GraphQL;
import graphql.execution.instrumentation.ChainedInstrumentation;
import graphql.execution.instrumentation.Instrumentation;
import graphql.schema.GraphQLSchema;
import io.github.throwmatcher.internal.context.BeanHook;
import io.github.throwmatcher.internal.context.ContextHooks;
import io.github.throwmatcher.internal.support.Copies;
import io.github.throwmatcher.internal.support.PrivateField;
import io.github.throwmatcher.internal.support.Spies;
import java.util.List;
import org.springframework.context.ApplicationContext;
import org.springframework.graphql.ExecutionGraphQlService;
import org.springframework.graphql.execution.DataLoaderRegistrar;
import org.springframework.graphql.execution.DefaultExecutionGraphQlService;
import org.springframework.graphql.execution.GraphQlSource;

/**
 * Puts a {@link RecordingInstrumentation} into whatever engine the execution service runs. An {@code Instrumentation}
 * bean would reach only the engine that Boot builds. The service keeps its source in a final field, so it is built anew.
 */
public record GraphQlHook(ContextHooks contextHooks, ApplicationContext context) implements BeanHook.ForRequests {

    @Override
    @SuppressWarnings("unchecked")
    public Object standInFor(Object bean) {
        if (bean.getClass() != DefaultExecutionGraphQlService.class
                || Spies.isMockOrSpy(bean)
                || !(source().get(bean) instanceof GraphQlSource own)) {
            return bean;
        }
        DefaultExecutionGraphQlService service =
                Copies.withSettingsOf(bean, new DefaultExecutionGraphQlService(instrumenting(own)));
        List<DataLoaderRegistrar> registrars = PrivateField.read(bean, "dataLoaderRegistrars", List.class);
        registrars.forEach(service::addDataLoaderRegistrar);
        return service;
    }

    /** Hooks a subclass, a spy or a finished object in place, since none of those can be built anew. */
    @Override
    public void see(Object bean, String name) {
        if (bean instanceof ExecutionGraphQlService
                && BeanHook.targetOf(bean) instanceof DefaultExecutionGraphQlService service
                && source().get(service) instanceof GraphQlSource own
                && !(own instanceof Instrumenting)) {
            source().set(service, instrumenting(own));
        }
    }

    private static PrivateField source() {
        return PrivateField.of(DefaultExecutionGraphQlService.class, "graphQlSource");
    }

    private GraphQlSource instrumenting(GraphQlSource own) {
        return new Instrumenting(own, new RecordingInstrumentation(contextHooks, new ExceptionHandlerMethods(context)));
    }

    private record Instrumenting(GraphQlSource own, Instrumentation recording) implements GraphQlSource {

        /** The recording comes first, to get the fetchers as they are. {@code transform} forgets the other two settings. */
        @Override
        public GraphQL graphQl() {
            GraphQL engine = own.graphQl();
            return engine.transform(builder -> {
                builder.instrumentation(new ChainedInstrumentation(recording, engine.getInstrumentation()))
                        .valueUnboxer(engine.getValueUnboxer());
                if (engine.isDoNotAutomaticallyDispatchDataLoader()) {
                    builder.doNotAutomaticallyDispatchDataLoader();
                }
            });
        }

        @Override
        public GraphQLSchema schema() {
            return own.schema();
        }
    }
}
