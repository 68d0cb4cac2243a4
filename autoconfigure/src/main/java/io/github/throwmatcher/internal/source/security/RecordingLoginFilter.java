package io.github.throwmatcher.internal.source.security;

import io.github.throwmatcher.internal.source.servlet.ServletRecords;
import io.github.throwmatcher.internal.support.ByName;
import io.github.throwmatcher.internal.support.Copies;
import io.github.throwmatcher.internal.support.Namesakes;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.support.AopUtils;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.AuthenticationException;
import org.springframework.security.web.authentication.AbstractAuthenticationProcessingFilter;
import org.springframework.util.ClassUtils;

/**
 * Takes one request through an application's own login filter. Spring's {@code doFilter} catches a failed login, and hands
 * it to a method that the application may have overridden, past every handler. So that {@code doFilter} runs on this
 * object, which passes each of its steps on to the application's filter.
 */
public class RecordingLoginFilter extends AbstractAuthenticationProcessingFilter {

    private static final Method DO_FILTER = ClassUtils.getMethod(
            AbstractAuthenticationProcessingFilter.class,
            "doFilter",
            ServletRequest.class,
            ServletResponse.class,
            FilterChain.class);

    private final Filter own;

    /** This is public only for the subclass that {@link #around} makes. */
    public RecordingLoginFilter(Filter own) {
        super(request -> true);
        this.own = own;
    }

    /** Whether it is a login filter of the application's that leaves {@code doFilter} to Spring. */
    static boolean suits(Object filter) {
        return filter instanceof AbstractAuthenticationProcessingFilter
                && !filter.getClass().getName().startsWith("org.springframework.security.")
                && !AopUtils.isAopProxy(filter)
                && ClassUtils.getMostSpecificMethod(DO_FILTER, filter.getClass())
                        .equals(DO_FILTER);
    }

    static Filter around(Filter own) {
        Filter twin = (Filter) Copies.construct(Namesakes.of(RecordingLoginFilter.class, own.getClass()), own);
        return Copies.withSettingsOf(own, AbstractAuthenticationProcessingFilter.class, twin);
    }

    @Override
    protected boolean requiresAuthentication(HttpServletRequest request, HttpServletResponse response) {
        return Boolean.TRUE.equals(ByName.callWith(own, "requiresAuthentication", request, response));
    }

    @Override
    public @Nullable Authentication attemptAuthentication(HttpServletRequest request, HttpServletResponse response)
            throws IOException, ServletException {
        return ((AbstractAuthenticationProcessingFilter) own).attemptAuthentication(request, response);
    }

    @Override
    protected void successfulAuthentication(
            HttpServletRequest request, HttpServletResponse response, FilterChain chain, Authentication user) {
        ByName.callWith(own, "successfulAuthentication", request, response, chain, user);
    }

    @Override
    protected void unsuccessfulAuthentication(
            HttpServletRequest request, HttpServletResponse response, AuthenticationException failure) {
        ServletRecords.raise(request, failure);
        ByName.callWith(own, "unsuccessfulAuthentication", request, response, failure);
    }
}
