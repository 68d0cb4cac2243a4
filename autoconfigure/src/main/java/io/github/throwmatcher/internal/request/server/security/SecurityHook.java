package io.github.throwmatcher.internal.request.server.security;

import io.github.throwmatcher.internal.capture.BlindSpot;
import io.github.throwmatcher.internal.context.Installation;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.core.PriorityOrdered;

/** Hooks Spring Security's filter chains as they are created. Which web stack is present is told by their classes. */
public final class SecurityHook implements BeanPostProcessor, PriorityOrdered {

    private static final String SERVLET = "org.springframework.security.web.FilterChainProxy";
    private static final String REACTIVE = "org.springframework.security.web.server.WebFilterChainProxy";

    private final Installation installation;

    public SecurityHook(Installation installation) {
        this.installation = installation;
    }

    @Override
    public int getOrder() {
        return LOWEST_PRECEDENCE;
    }

    @Override
    public Object postProcessAfterInitialization(Object bean, String name) {
        try {
            for (Class<?> type = bean.getClass(); type != null; type = type.getSuperclass()) {
                switch (type.getName()) {
                    case SERVLET -> ServletSecurity.watch(bean);
                    case REACTIVE -> ReactiveSecurity.watch(bean);
                    case "org.springframework.security.web.debug.DebugFilter" -> ServletSecurity.watchDebugged(bean);
                    default -> {}
                }
            }
        } catch (RuntimeException | LinkageError failure) {
            installation.cannotSeeRequests(BlindSpot.ofBrokenHook("Spring Security", failure));
        }
        return bean;
    }
}
