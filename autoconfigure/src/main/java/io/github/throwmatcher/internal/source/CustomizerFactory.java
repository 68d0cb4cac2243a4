package io.github.throwmatcher.internal.source;

import io.github.throwmatcher.internal.context.ContextHooks;
import io.github.throwmatcher.internal.core.BlindSpot;
import io.github.throwmatcher.internal.source.requests.TestClient;
import io.github.throwmatcher.internal.support.ByName;
import java.util.Objects;
import org.springframework.beans.factory.FactoryBean;
import org.springframework.context.ApplicationContext;

/** Implements one of Boot's builder customizers without naming it. */
public final class CustomizerFactory<T> implements FactoryBean<T> {

    private final TestClient.Customizer customizer;
    private final Class<T> type;
    private final ApplicationContext context;

    /** @param client the position in {@link Clients#ALL}, since ahead-of-time processing can write only plain values */
    public CustomizerFactory(int client, Class<T> type, ApplicationContext context) {
        this.customizer = Objects.requireNonNull(Clients.ALL.get(client).customizer());
        this.type = type;
        this.context = context;
    }

    @Override
    public T getObject() {
        return type.cast(ByName.implement(type, this::customize));
    }

    @Override
    public Class<?> getObjectType() {
        return type;
    }

    private void customize(Object builder) {
        try {
            customizer.hook().accept(builder, context);
        } catch (RuntimeException | LinkageError failure) {
            ContextHooks.in(context)
                    .cannotSeeRequests(BlindSpot.ofBrokenHook(builder.getClass().getName(), failure));
        }
    }
}
