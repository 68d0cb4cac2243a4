package io.github.throwmatcher.internal.integration.security;

import io.github.throwmatcher.internal.integration.webflux.ExchangeRecords;
import io.github.throwmatcher.internal.reflect.PrivateField;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.aopalliance.intercept.MethodInterceptor;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.security.authorization.ReactiveAuthorizationManager;
import org.springframework.security.web.server.SecurityWebFilterChain;
import org.springframework.security.web.server.ServerAuthenticationEntryPoint;
import org.springframework.security.web.server.WebFilterChainProxy;
import org.springframework.security.web.server.WebFilterExchange;
import org.springframework.security.web.server.authentication.ServerAuthenticationFailureHandler;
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
        IdentityHashMap<WebFilter, WebFilter> twins = new IdentityHashMap<>();
        List<?> chains = PrivateField.of(WebFilterChainProxy.class, "filters").require(proxy, List.class);
        for (Object chain : chains) {
            // Under lazy initialisation this runs on an event loop, where Reactor refuses block() even for a list in
            // hand.
            List<WebFilter> filters = ((SecurityWebFilterChain) chain)
                    .getWebFilters()
                    .collectList()
                    .toFuture()
                    .getNow(null);
            Assert.state(filters != null, "a security chain gives its filters asynchronously");
            for (WebFilter filter : filters) {
                HANDLERS.watchIn(filter);
                if (filter.getClass() == AuthorizationWebFilter.class) {
                    twins.put(filter, new AuthorizationWebFilter(watchingDenials(filter)));
                } else if (filter instanceof AuthorizationWebFilter) {
                    managerField().set(filter, watchingDenials(filter));
                }
            }
        }
        WebFilterChainProxy.WebFilterChainDecorator own = PrivateField.of(
                        WebFilterChainProxy.class, "filterChainDecorator")
                .require(proxy, WebFilterChainProxy.WebFilterChainDecorator.class);
        ((WebFilterChainProxy) proxy).setFilterChainDecorator(new WithTwins(own, twins));
    }

    private static PrivateField managerField() {
        return PrivateField.of(AuthorizationWebFilter.class, "authorizationManager");
    }

    /** For an anonymous user, Spring drops the denial and gives the entry point a new exception. */
    @SuppressWarnings("unchecked")
    private static ReactiveAuthorizationManager<ServerWebExchange> watchingDenials(WebFilter filter) {
        // A proxy, because the interface's other methods differ between Spring Security 6 and 7.
        ProxyFactory proxy = new ProxyFactory(managerField().require(filter, ReactiveAuthorizationManager.class));
        proxy.addAdvice((MethodInterceptor) call -> {
            Object answer = call.proceed();
            return answer instanceof Mono<?> decision && call.getArguments()[1] instanceof ServerWebExchange exchange
                    ? decision.doOnError(AccessDeniedException.class, denied -> ExchangeRecords.raise(exchange, denied))
                    : answer;
        });
        return (ReactiveAuthorizationManager<ServerWebExchange>) proxy.getProxy();
    }

    /** A filter keeps its manager in a final field, so a request goes through a twin of it. */
    private record WithTwins(
            WebFilterChainProxy.WebFilterChainDecorator own, IdentityHashMap<WebFilter, WebFilter> twins)
            implements WebFilterChainProxy.WebFilterChainDecorator {

        @Override
        public WebFilterChain decorate(WebFilterChain original) {
            return own.decorate(original);
        }

        @Override
        public WebFilterChain decorate(WebFilterChain original, List<WebFilter> filters) {
            List<WebFilter> watched = new ArrayList<>(filters);
            watched.replaceAll(filter -> twins.getOrDefault(filter, filter));
            return own.decorate(original, watched);
        }
    }
}
