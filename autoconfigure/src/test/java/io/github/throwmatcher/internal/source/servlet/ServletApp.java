package io.github.throwmatcher.internal.source.servlet;

import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.Worker;
import io.github.throwmatcher.web.SharedEndpoints;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.concurrent.Semaphore;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.SpringBootConfiguration;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.core.Ordered;
import org.springframework.scheduling.annotation.EnableAsync;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configuration.EnableWebSecurity;
import org.springframework.security.config.http.SessionCreationPolicy;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.crypto.password.NoOpPasswordEncoder;
import org.springframework.security.crypto.password.PasswordEncoder;
import org.springframework.security.provisioning.InMemoryUserDetailsManager;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.context.request.async.DeferredResult;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.ServerResponse;
import org.springframework.web.servlet.mvc.method.annotation.SseEmitter;

@SpringBootConfiguration
@EnableAutoConfiguration
@EnableAsync
@EnableWebSecurity
@EnableMethodSecurity
@Import({FailingController.class, ServletApp.Services.class, SharedEndpoints.class, Worker.class})
public class ServletApp implements WebMvcConfigurer {

    public static final Semaphore AFTER_FLUSH = new Semaphore(0);

    public static volatile DeferredResult<String> suspended;

    @RestController
    static class Services {
        @Autowired
        Worker worker;

        @GetMapping("/method")
        @PreAuthorize("hasRole('ADMIN')")
        public String method() {
            return "secret";
        }

        @GetMapping("/suspended")
        public DeferredResult<String> suspend() {
            suspended = new DeferredResult<>();
            return suspended;
        }

        @GetMapping("/sse-open")
        public SseEmitter open() {
            return new SseEmitter();
        }

        /** The client has its response before the work starts, and the test decides when that is. */
        @GetMapping("/flushed")
        public void flushed(HttpServletResponse response) throws IOException {
            response.setContentLength(2);
            response.getOutputStream().print("ok");
            response.flushBuffer();
            AFTER_FLUSH.acquireUninterruptibly();
            worker.run(Worker.failing("flushed"));
        }
    }

    @Bean
    SecurityFilterChain security(HttpSecurity http) {
        return http.authorizeHttpRequests(requests -> requests.requestMatchers("/admin")
                        .hasRole("ADMIN")
                        .anyRequest()
                        .permitAll())
                .httpBasic(Customizer.withDefaults())
                .formLogin(form -> form.loginProcessingUrl("/login"))
                .sessionManagement(sessions -> sessions.sessionCreationPolicy(SessionCreationPolicy.STATELESS))
                // Security writes its headers from two threads at once when a response is streamed.
                .headers(headers -> headers.disable())
                .build();
    }

    @Bean
    @SuppressWarnings("deprecation") // Hashing would take most of these tests' time.
    PasswordEncoder passwords() {
        return NoOpPasswordEncoder.getInstance();
    }

    @Bean
    UserDetailsService users() {
        return new InMemoryUserDetailsManager(
                User.withUsername("user").password("right").roles("USER").build());
    }

    @Bean
    FilterRegistrationBean<Filter> firstFilter() {
        FilterRegistrationBean<Filter> registration = new FilterRegistrationBean<>((request, response, chain) -> {
            String path = ((HttpServletRequest) request).getRequestURI();
            if (!path.equals("/filter")) {
                chain.doFilter(request, response);
            }
            if (path.startsWith("/filter")) {
                throw new Boom(path);
            }
        });
        registration.setOrder(Ordered.HIGHEST_PRECEDENCE);
        return registration;
    }

    @Bean
    RouterFunction<ServerResponse> routes() {
        return RouterFunctions.route()
                .GET("/functional", request -> {
                    throw new Boom("/functional");
                })
                .build();
    }

    @Override
    public void addInterceptors(InterceptorRegistry registry) {
        registry.addInterceptor(new HandlerInterceptor() {
                    @Override
                    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
                        throw new Boom("/interceptor");
                    }
                })
                .addPathPatterns("/interceptor");
    }
}
