package io.github.throwmatcher.internal.source.security;

import io.github.throwmatcher.internal.source.webflux.ExchangeRecords;
import io.github.throwmatcher.internal.support.Copies;
import io.github.throwmatcher.internal.support.PrivateField;
import io.github.throwmatcher.internal.support.Proxies;
import io.github.throwmatcher.internal.support.Spies;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.security.authorization.ReactiveAuthorizationManager;
import org.springframework.security.core.userdetails.ReactiveUserDetailsService;
import org.springframework.security.web.server.SecurityWebFilterChain;
import org.springframework.security.web.server.ServerAuthenticationEntryPoint;
import org.springframework.security.web.server.WebFilterChainProxy;
import org.springframework.security.web.server.WebFilterChainProxy.WebFilterChainDecorator;
import org.springframework.security.web.server.WebFilterExchange;
import org.springframework.security.web.server.authentication.ServerAuthenticationFailureHandler;
import org.springframework.security.web.server.authentication.ServerAuthenticationSuccessHandler;
import org.springframework.security.web.server.authentication.SwitchUserWebFilter;
import org.springframework.security.web.server.authorization.AuthorizationWebFilter;
import org.springframework.security.web.server.authorization.ServerAccessDeniedHandler;
import org.springframework.security.web.server.firewall.ServerExchangeRejectedHandler;
import org.springframework.util.Assert;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.WebFilter;
import org.springframework.web.server.WebFilterChain;
import reactor.core.publisher.Mono;

/** Records what a reactive security chain denies. */
final class ReactiveSecurity {

    private static final FailureHandlers HANDLERS = new FailureHandlers(
            Set.of(
                    ServerAccessDeniedHandler.class,
                    ServerAuthenticationEntryPoint.class,
                    ServerAuthenticationFailureHandler.class,
                    ServerExchangeRejectedHandler.class),
            (exchange, exception) -> ExchangeRecords.raise(
                    exchange instanceof WebFilterExchange filtered
                            ? filtered.getExchange()
                            : (ServerWebExchange) Objects.requireNonNull(exchange),
                    exception));

    private ReactiveSecurity() {}

    static void watch(Object proxy) {
        HANDLERS.watchIn(proxy);
        IdentityHashMap<WebFilter, Supplier<WebFilter>> twins = new IdentityHashMap<>();
        List<?> chains = PrivateField.of(WebFilterChainProxy.class, "filters").require(proxy, List.class);
        for (Object chain : chains) {
            // Under lazy initialisation this runs on an event loop, where Reactor refuses any block().
            List<WebFilter> filters = ((SecurityWebFilterChain) chain)
                    .getWebFilters()
                    .collectList()
                    .toFuture()
                    .getNow(null);
            Assert.state(filters != null, "a security chain gives its filters asynchronously");
            for (WebFilter filter : filters) {
                Supplier<WebFilter> twin = twinOf(filter);
                if (twin != null) {
                    twins.put(filter, twin);
                } else {
                    watchInPlace(filter);
                }
            }
        }
        WebFilterChainDecorator own = PrivateField.of(WebFilterChainProxy.class, "filterChainDecorator")
                .require(proxy, WebFilterChainDecorator.class);
        ((WebFilterChainProxy) proxy).setFilterChainDecorator(new WithTwins(own, twins));
    }

    /** Two of Spring's filters keep what has to be watched in a final field. Null for any other, and for a subclass or a spy. */
    private static @Nullable Supplier<WebFilter> twinOf(WebFilter filter) {
        if (filter.getClass() == AuthorizationWebFilter.class) {
            WebFilter twin = new AuthorizationWebFilter(watchingDenials(filter));
            return () -> twin;
        }
        return filter.getClass() == SwitchUserWebFilter.class && !Spies.isMockOrSpy(filter)
                ? twinForSwitchingUsers(filter)
                : null;
    }

    /** The twin is made anew for each request, since the application's filter has setters that a test may call later. */
    private static Supplier<WebFilter> twinForSwitchingUsers(WebFilter filter) {
        var users = PrivateField.read(filter, "userDetailsService", ReactiveUserDetailsService.class);
        var onSuccess = PrivateField.read(filter, "successHandler", ServerAuthenticationSuccessHandler.class);
        Object own = PrivateField.read(filter, "failureHandler");
        var onFailure = own == null ? null : (ServerAuthenticationFailureHandler) HANDLERS.watching(own, false);
        return () -> Copies.withSettingsOf(filter, new SwitchUserWebFilter(users, onSuccess, onFailure));
    }

    private static void watchInPlace(WebFilter filter) {
        HANDLERS.watchIn(filter);
        if (filter instanceof AuthorizationWebFilter) {
            managerField().set(filter, watchingDenials(filter));
        }
    }

    private static PrivateField managerField() {
        return PrivateField.of(AuthorizationWebFilter.class, "authorizationManager");
    }

    /**
     * Records each denial of the filter's manager. For an anonymous user, Spring drops the denial and gives the entry point a
     * new exception.
     */
    @SuppressWarnings("unchecked")
    private static ReactiveAuthorizationManager<ServerWebExchange> watchingDenials(WebFilter filter) {
        // A proxy, because the interface's other methods differ between Spring Security 6 and 7.
        ReactiveAuthorizationManager<ServerWebExchange> own =
                managerField().require(filter, ReactiveAuthorizationManager.class);
        return Proxies.ofSpring(own, false, (method, arguments, original) -> {
            Object answer = original.call();
            return answer instanceof Mono<?> decision && arguments[1] instanceof ServerWebExchange exchange
                    ? decision.doOnError(AccessDeniedException.class, denied -> ExchangeRecords.raise(exchange, denied))
                    : answer;
        });
    }

    /** Leads each request through the twins, in place of the filters that they stand for. */
    private record WithTwins(WebFilterChainDecorator own, IdentityHashMap<WebFilter, Supplier<WebFilter>> twins)
            implements WebFilterChainDecorator {

        @Override
        public WebFilterChain decorate(WebFilterChain original) {
            return own.decorate(original);
        }

        @Override
        public WebFilterChain decorate(WebFilterChain original, List<WebFilter> filters) {
            List<WebFilter> watched = new ArrayList<>(filters);
            watched.replaceAll(
                    filter -> twins.containsKey(filter) ? twins.get(filter).get() : filter);
            return own.decorate(original, watched);
        }
    }
}
