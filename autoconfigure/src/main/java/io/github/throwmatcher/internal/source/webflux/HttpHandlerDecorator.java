package io.github.throwmatcher.internal.source.webflux;

import io.github.throwmatcher.internal.support.Stacks;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.FactoryBean;
import org.springframework.context.ApplicationContext;
import org.springframework.http.server.reactive.HttpHandlerDecoratorFactory;
import org.springframework.web.server.adapter.WebHttpHandlerBuilder;

/**
 * Makes Spring put a {@link RecordingHttpHandler} around each WebFlux server that it builds from the context.
 *
 * <p>{@code WebHttpHandlerBuilder.applicationContext} takes its decorators from the beans, and a decorator is a {@code Function}.
 * Spring Cloud Function would count such a bean among the application's functions. So this factory bean tells its type to that
 * builder alone, and no other search by type finds it.
 */
public record HttpHandlerDecorator(ApplicationContext context) implements FactoryBean<Object> {

    /** What lies on the stack between a search by type and this bean. */
    private static final Pattern BEAN_FACTORY = Pattern.compile("org\\.springframework\\.(beans|util)\\..*");

    @Override
    public HttpHandlerDecoratorFactory getObject() {
        return server -> RecordingHttpHandler.around(server, context);
    }

    @Override
    public @Nullable Class<?> getObjectType() {
        String asking = Stacks.nearestClass(BEAN_FACTORY.asMatchPredicate());
        return asking.equals(WebHttpHandlerBuilder.class.getName()) ? HttpHandlerDecoratorFactory.class : null;
    }
}
