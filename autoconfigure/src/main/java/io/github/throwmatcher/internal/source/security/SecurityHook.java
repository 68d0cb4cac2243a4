package io.github.throwmatcher.internal.source.security;

import io.github.throwmatcher.internal.context.BeanHook;
import io.github.throwmatcher.internal.support.ByName;

/** Hooks Spring Security's filter chains as they are created. Which web stack is present is told by their classes. */
public final class SecurityHook implements BeanHook.ForRequests {

    @Override
    public void see(Object bean, String name) {
        if (ByName.isA(
                bean,
                "org.springframework.security.web.FilterChainProxy",
                "org.springframework.security.web.debug.DebugFilter")) {
            ServletSecurity.watch(bean);
        } else if (ByName.isA(bean, "org.springframework.security.web.server.WebFilterChainProxy")) {
            ReactiveSecurity.watch(bean);
        }
    }
}
