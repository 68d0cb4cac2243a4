package io.github.throwmatcher.internal.source.webflux;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.FactoryBean;
import org.springframework.context.ApplicationContext;
import org.springframework.http.server.reactive.HttpHandlerDecoratorFactory;
import org.springframework.web.server.adapter.WebHttpHandlerBuilder;

/**
 * Has Spring put a {@link RecordingHttpHandler} around each WebFlux server that it builds from the context.
 *
 * <p>{@code WebHttpHandlerBuilder.applicationContext} takes its decorators from the beans, and a decorator is a {@code Function}.
 * Spring Cloud Function would count such a bean among the application's functions. So this factory bean tells its type to that
 * builder alone, and no other search by type finds it.
 */
public record HttpHandlerDecorator(ApplicationContext context) implements FactoryBean<Object> {

    /** What lies on the stack between a search by type and this bean. */
    private static final Pattern BEAN_FACTORY = Pattern.compile("(java|org\\.springframework\\.(beans|util))\\..*");

    @Override
    public HttpHandlerDecoratorFactory getObject() {
        return server -> RecordingHttpHandler.around(server, context);
    }

    @Override
    public @Nullable Class<?> getObjectType() {
        String asking = StackWalker.getInstance()
                .walk(frames -> frames.skip(1)
                        .map(StackWalker.StackFrame::getClassName)
                        .filter(BEAN_FACTORY.asMatchPredicate().negate())
                        .findFirst()
                        .orElse(""));
        return asking.equals(WebHttpHandlerBuilder.class.getName()) ? HttpHandlerDecoratorFactory.class : null;
    }
}
