package io.github.throwmatcher.autoconfigure;

import io.github.throwmatcher.internal.context.ContextHooks;
import io.github.throwmatcher.internal.source.servlet.ContainerFilter;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterRegistration;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletRequestListener;
import java.util.Objects;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.Ordered;
import org.springframework.core.PriorityOrdered;
import org.springframework.mock.web.MockServletContext;
import org.springframework.web.context.WebApplicationContext;

/** The filter of a servlet container, with or without Spring MVC. It cannot be injected, so an application's own injection points keep the candidates they had. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnClass({Filter.class, WebApplicationContext.class})
@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
final class ServletConfiguration {

    @Bean(autowireCandidate = false)
    FirstFilter throwMatcherFilter(WebApplicationContext context) {
        FirstFilter registration = new FirstFilter();
        registration.setFilter(new ContainerFilter(ContextHooks.in(context)));
        registration.setDispatcherTypes(DispatcherType.REQUEST, DispatcherType.ASYNC, DispatcherType.ERROR);
        registration.setOrder(Ordered.HIGHEST_PRECEDENCE);
        registration.setEnabled(!(context.getServletContext() instanceof MockServletContext));
        return registration;
    }

    /** Ahead even of an application's filter with the highest precedence. */
    static final class FirstFilter extends FilterRegistrationBean<Filter> implements PriorityOrdered {

        @Override
        protected FilterRegistration.Dynamic addRegistration(String description, ServletContext servletContext) {
            servletContext.addListener((ServletRequestListener) Objects.requireNonNull(getFilter()));
            return super.addRegistration(description, servletContext);
        }
    }
}
