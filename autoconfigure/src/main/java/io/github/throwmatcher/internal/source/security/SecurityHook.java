package io.github.throwmatcher.internal.source.security;

import io.github.throwmatcher.internal.context.BeanHook;
import io.github.throwmatcher.internal.context.ContextHooks;
import io.github.throwmatcher.internal.core.BlindSpot;

/** Hooks Spring Security's filter chains as they are created. Which web stack is present is told by their classes. */
public final class SecurityHook implements BeanHook {

    @Override
    public void see(Object bean, String name) {
        for (Class<?> type = bean.getClass(); type != null; type = type.getSuperclass()) {
            switch (type.getName()) {
                case "org.springframework.security.web.FilterChainProxy" -> ServletSecurity.watch(bean);
                case "org.springframework.security.web.server.WebFilterChainProxy" -> ReactiveSecurity.watch(bean);
                case "org.springframework.security.web.debug.DebugFilter" -> ServletSecurity.watchDebugged(bean);
                default -> {}
            }
        }
    }

    @Override
    public void broke(ContextHooks contextHooks, String bean, Throwable failure) {
        contextHooks.cannotSeeRequests(BlindSpot.ofBrokenHook("Spring Security", failure));
    }
}
