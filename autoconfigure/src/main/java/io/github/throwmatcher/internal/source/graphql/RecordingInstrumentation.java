package io.github.throwmatcher.internal.source.graphql;

import graphql.ExecutionResult;
import graphql.GraphQLContext;
import graphql.GraphQLError;
import graphql.execution.instrumentation.InstrumentationContext;
import graphql.execution.instrumentation.InstrumentationState;
import graphql.execution.instrumentation.SimpleInstrumentationContext;
import graphql.execution.instrumentation.SimplePerformantInstrumentation;
import graphql.execution.instrumentation.parameters.InstrumentationExecutionParameters;
import graphql.execution.instrumentation.parameters.InstrumentationFieldFetchParameters;
import graphql.schema.DataFetcher;
import io.github.throwmatcher.internal.context.ContextHooks;
import io.github.throwmatcher.internal.core.BlindSpot;
import io.github.throwmatcher.internal.core.Relay;
import io.github.throwmatcher.internal.core.Scope;
import io.github.throwmatcher.internal.core.TrackedWork;
import io.github.throwmatcher.internal.source.requests.Caller;
import io.github.throwmatcher.internal.source.requests.RequestRecord;
import io.github.throwmatcher.internal.source.requests.Visit;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Records what a data fetcher throws, in the record of the HTTP request or else in one for the operation alone. */
final class RecordingInstrumentation extends SimplePerformantInstrumentation {

    private final ContextHooks contextHooks;
    private final ExceptionHandlerMethods handlers;

    RecordingInstrumentation(ContextHooks contextHooks, ExceptionHandlerMethods handlers) {
        this.handlers = handlers;
        this.contextHooks = contextHooks;
    }

    @Override
    public @Nullable InstrumentationContext<ExecutionResult> beginExecution(
            InstrumentationExecutionParameters execution, @Nullable InstrumentationState state) {
        RequestRecord record = recordFor(execution.getGraphQLContext());
        if (record == null) {
            return null;
        }
        execution.getGraphQLContext().put(RequestRecord.class, record);
        if (record.contextHooks() == null) {
            String name = execution.getOperation();
            record.enter(contextHooks, () -> name == null ? "a GraphQL operation" : "the GraphQL operation " + name);
        } else {
            record.extend();
        }
        return SimpleInstrumentationContext.whenCompleted((result, failure) -> {
            if (failure != null || result.getErrors().stream().anyMatch(RecordingInstrumentation::isUnresolved)) {
                record.noHandlerTook();
            }
            record.leave();
        });
    }

    @Override
    public DataFetcher<?> instrumentDataFetcher(
            DataFetcher<?> own, InstrumentationFieldFetchParameters field, @Nullable InstrumentationState state) {
        RequestRecord record = field.getExecutionContext().getGraphQLContext().get(RequestRecord.class);
        if (record == null) {
            return own;
        }
        DataFetcher<?> watched = watching(own, record);
        return environment -> {
            try (Scope visit = record.visit()) {
                Object value = watched.get(environment);
                return value instanceof CompletableFuture<?> future ? recording(future, record) : value;
            } catch (Exception failure) {
                record.raise(failure);
                throw failure;
            }
        };
    }

    private DataFetcher<?> watching(DataFetcher<?> own, RequestRecord record) {
        try {
            return handlers.watching(own);
        } catch (RuntimeException | LinkageError failure) {
            record.cannotSee(BlindSpot.ofBrokenHook("@GraphQlExceptionHandler", failure));
            return own;
        }
    }

    /** The failure is recorded before the engine goes on and sends the response. */
    private static CompletableFuture<?> recording(CompletableFuture<?> future, RequestRecord record) {

        return Relay.of(future, new CompletableFuture<>(), record.work().part(), (value, failure) -> {
            if (failure != null) {
                record.raise(failure);
            }
        });
    }

    /** These are the words of Spring's last resort. */
    private static boolean isUnresolved(GraphQLError error) {
        return String.valueOf(error.getMessage()).startsWith("INTERNAL_ERROR for ");
    }

    private static @Nullable RequestRecord recordFor(GraphQLContext context) {
        RequestRecord known = context.hasKey(RequestRecord.class) ? context.get(RequestRecord.class) : Visit.request();
        return known == null && TrackedWork.threadHasOwner() ? new RequestRecord(Caller.current()) : known;
    }
}
