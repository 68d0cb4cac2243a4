package io.github.throwmatcher.internal.source.security;

import io.github.throwmatcher.internal.context.BeanHook;
import io.github.throwmatcher.internal.source.requests.RequestRecord;
import io.github.throwmatcher.internal.source.requests.Visit;
import io.github.throwmatcher.internal.source.servlet.ServletRecords;
import io.github.throwmatcher.internal.support.PrivateField;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.security.authentication.AuthenticationManager;
import org.springframework.security.authentication.AuthenticationServiceException;
import org.springframework.security.core.AuthenticationException;
import org.springframework.security.web.AuthenticationEntryPoint;
import org.springframework.security.web.FilterChainProxy;
import org.springframework.security.web.FilterChainProxy.FilterChainDecorator;
import org.springframework.security.web.access.AccessDeniedHandler;
import org.springframework.security.web.authentication.AbstractAuthenticationProcessingFilter;
import org.springframework.security.web.authentication.AuthenticationFailureHandler;
import org.springframework.security.web.authentication.preauth.AbstractPreAuthenticatedProcessingFilter;
import org.springframework.security.web.debug.DebugFilter;
import org.springframework.security.web.firewall.RequestRejectedHandler;

/** Records what a servlet security chain denies. */
final class ServletSecurity {

    private static final FailureHandlers HANDLERS = new FailureHandlers(
            Set.of(
                    AccessDeniedHandler.class,
                    AuthenticationEntryPoint.class,
                    AuthenticationFailureHandler.class,
                    RequestRejectedHandler.class),
            ServletSecurity::raise);

    private ServletSecurity() {}

    static void watch(Object bean) {
        FilterChainProxy proxy =
                working(bean instanceof DebugFilter debug ? debug.getFilterChainProxy() : (FilterChainProxy) bean);
        FilterChainDecorator own = PrivateField.of(FilterChainProxy.class, "filterChainDecorator")
                .require(proxy, FilterChainDecorator.class);
        if (!(own instanceof WatchingDenials)) {
            proxy.setFilterChainDecorator(new WatchingDenials(own));
            HANDLERS.watchIn(proxy);
            proxy.getFilterChains().forEach(chain -> chain.getFilters().forEach(ServletSecurity::watchFilter));
        }
    }

    private static Filter watched(Filter filter) {
        if (filter instanceof org.springframework.security.web.access.ExceptionTranslationFilter) {
            return new ExceptionTranslationFilter(filter);
        }
        return RecordingLoginFilter.suits(filter) && Visit.request() != null
                ? RecordingLoginFilter.around(filter)
                : filter;
    }

    private static void watchFilter(Filter filter) {
        if (RecordingLoginFilter.suits(filter)) {
            return;
        }
        HANDLERS.watchIn(filter);
        if (filter instanceof AbstractAuthenticationProcessingFilter
                && !filter.getClass().getName().startsWith("org.springframework.security.")) {
            watchManagerOf(BeanHook.targetOf(filter), AbstractAuthenticationProcessingFilter.class);
        } else if (filter instanceof AbstractPreAuthenticatedProcessingFilter) {
            watchManagerOf(BeanHook.targetOf(filter), AbstractPreAuthenticatedProcessingFilter.class);
        }
    }

    /** A pre-authentication filter has no failure handler by default, and a login filter's own {@code doFilter} may pass one by. */
    private static void watchManagerOf(Object filter, Class<?> declaring) {
        PrivateField field = PrivateField.of(declaring, "authenticationManager");
        if (field.get(filter) instanceof AuthenticationManager own) {
            field.set(filter, (AuthenticationManager) attempt -> {
                try {
                    return own.authenticate(attempt);
                } catch (AuthenticationException failure) {
                    raise(null, failure);
                    throw failure;
                }
            });
        }
    }

    private static void raise(@Nullable Object request, Throwable exception) {
        RequestRecord record = request == null ? Visit.request() : ServletRecords.of((ServletRequest) request);
        if (record != null) {
            if (exception instanceof AuthenticationServiceException && exception.getCause() != null) {
                record.noHandlerTook(); // The look-up itself has crashed, although the client is told of a denial.
            }
            record.raise(exception);
        }
    }

    /** Beside Spring MVC, the bean is only a front for the proxy that does the work. */
    private static FilterChainProxy working(FilterChainProxy bean) {
        return bean.getClass().getSimpleName().equals("CompositeFilterChainProxy")
                ? PrivateField.read(bean, "springSecurityFilterChain", FilterChainProxy.class)
                : bean;
    }

    /**
     * Leads each request through filters that record its denial. For an anonymous user, Spring drops that and gives the entry
     * point a new exception.
     */
    private record WatchingDenials(FilterChainDecorator own) implements FilterChainDecorator {
        @Override
        public FilterChain decorate(FilterChain original) {
            return own.decorate(original);
        }

        @Override
        public FilterChain decorate(FilterChain original, List<Filter> filters) {
            List<Filter> watched = new ArrayList<>(filters);
            watched.replaceAll(ServletSecurity::watched);
            return own.decorate(original, watched);
        }
    }

    /** Records a denial on its way to Spring's filter. It has that filter's simple name, because logs and observations go by it. */
    private record ExceptionTranslationFilter(Filter ofSpring) implements Filter {
        @Override
        public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
                throws IOException, ServletException {
            ofSpring.doFilter(request, response, (innerRequest, innerResponse) -> {
                try {
                    chain.doFilter(innerRequest, innerResponse);
                } catch (AccessDeniedException denied) {
                    ServletRecords.raise(request, denied);
                    throw denied;
                }
            });
        }
    }
}
