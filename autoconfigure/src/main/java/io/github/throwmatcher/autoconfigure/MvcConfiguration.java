package io.github.throwmatcher.autoconfigure;

import io.github.throwmatcher.internal.source.servlet.RecordingResolver;
import jakarta.servlet.Filter;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.web.servlet.DispatcherServlet;

/** The resolver that sees what Spring MVC handles. It cannot be injected, so an application's own injection points keep their candidates. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnClass({DispatcherServlet.class, Filter.class})
@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
final class MvcConfiguration {

    /** Only beside Spring MVC's own: a resolver that is alone turns the dispatcher's defaults off. */
    @Bean(autowireCandidate = false)
    @ConditionalOnBean(name = DispatcherServlet.HANDLER_EXCEPTION_RESOLVER_BEAN_NAME)
    RecordingResolver throwMatcherExceptionResolver() {
        return new RecordingResolver();
    }
}
