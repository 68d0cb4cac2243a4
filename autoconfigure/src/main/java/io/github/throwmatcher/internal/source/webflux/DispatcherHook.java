package io.github.throwmatcher.internal.source.webflux;

import io.github.throwmatcher.internal.context.BeanHook;
import java.util.List;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.context.ApplicationContext;
import org.springframework.web.reactive.DispatcherHandler;
import org.springframework.web.reactive.result.method.annotation.RequestMappingHandlerAdapter;

/** Hooks WebFlux's dispatcher and its adapter as they are created, which is before any request can be using them. */
public final class DispatcherHook implements BeanHook.ForRequests {

    @Override
    public void see(Object bean, String name) {
        if (bean instanceof DispatcherHandler && BeanHook.targetOf(bean) instanceof DispatcherHandler dispatcher) {
            HandlerVisits.watch(dispatcher);
        } else if (bean instanceof RequestMappingHandlerAdapter adapter) {
            ExceptionHandlerLookups.watch(adapter);
        }
    }

    /** Hooks a context that has no hooks, such as the one behind {@code bindToController}. Hooked beans stay as they are. */
    static void hookBeansOf(ApplicationContext context) {
        for (Class<?> type : List.of(DispatcherHandler.class, RequestMappingHandlerAdapter.class)) {
            BeanFactoryUtils.beansOfTypeIncludingAncestors(context, type, true, false)
                    .forEach((name, bean) -> new DispatcherHook().see(bean, name));
        }
    }
}
