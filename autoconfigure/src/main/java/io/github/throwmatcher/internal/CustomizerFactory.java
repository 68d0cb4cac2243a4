package io.github.throwmatcher.internal;

import io.github.throwmatcher.internal.capture.BlindSpot;
import io.github.throwmatcher.internal.capture.Installation;
import java.lang.reflect.Proxy;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.FactoryBean;
import org.springframework.context.ApplicationContext;

/** Implements one of Boot's builder customizers without naming it. */
public final class CustomizerFactory implements FactoryBean<Object> {

    private final TestClient client;
    private final Class<?> type;
    private final ApplicationContext context;

    public CustomizerFactory(TestClient client, Class<?> type, ApplicationContext context) {
        this.client = client;
        this.type = type;
        this.context = context;
    }

    @Override
    public Object getObject() {
        return Proxy.newProxyInstance(
                type.getClassLoader(), new Class<?>[] {type}, (proxy, method, arguments) -> switch (method.getName()) {
                    case "customize" -> customize(arguments[0]);
                    case "equals" -> proxy == arguments[0];
                    default -> method.invoke(this, arguments);
                });
    }

    @Override
    public Class<?> getObjectType() {
        return type;
    }

    private @Nullable Object customize(Object builder) {
        try {
            client.hook(builder, context);
        } catch (RuntimeException | LinkageError failure) {
            Installation.in(context)
                    .cannotSeeRequests(BlindSpot.ofBrokenHook(builder.getClass().getName(), failure));
        }
        return null;
    }
}
