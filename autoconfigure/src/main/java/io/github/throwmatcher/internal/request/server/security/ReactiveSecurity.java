package io.github.throwmatcher.internal.request.server.security;

import io.github.throwmatcher.internal.request.server.webflux.ExchangeRecords;
import io.github.throwmatcher.internal.support.PrivateField;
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
                if (filter instanceof AuthorizationWebFilter) {
                    watchDenials(filter);
                }
            }
        }
    }

    /** For an anonymous user, Spring drops the denial and gives the entry point a new exception. */
    private static void watchDenials(WebFilter filter) {
        PrivateField field = PrivateField.of(AuthorizationWebFilter.class, "authorizationManager");
        // A proxy, because the interface's other methods differ between Spring Security 6 and 7.
        ProxyFactory proxy = new ProxyFactory(field.require(filter, ReactiveAuthorizationManager.class));
        proxy.addAdvice((MethodInterceptor) call -> {
            Object answer = call.proceed();
            return answer instanceof Mono<?> decision && call.getArguments()[1] instanceof ServerWebExchange exchange
                    ? decision.doOnError(AccessDeniedException.class, denied -> ExchangeRecords.raise(exchange, denied))
                    : answer;
        });
        field.set(filter, proxy.getProxy());
    }
}
