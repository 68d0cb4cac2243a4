package com.example.consumer;

import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.concurrent.CompletableFuture;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.HttpStatus;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.HandlerExceptionResolver;

@RestController
class Endpoints {

    @ResponseStatus(HttpStatus.GONE)
    static class Gone extends RuntimeException {}

    @Configuration
    static class Security {
        @Bean
        Filter tokens(@Qualifier("handlerExceptionResolver") HandlerExceptionResolver resolver) {
            return (request, response, chain) -> {
                if (request.getParameter("expired") == null) {
                    chain.doFilter(request, response);
                } else {
                    resolver.resolveException(
                            (HttpServletRequest) request, (HttpServletResponse) response, null, new Gone());
                }
            };
        }

        @Bean
        SecurityFilterChain chain(HttpSecurity http) throws Exception {
            return http.authorizeHttpRequests(requests -> requests.requestMatchers("/admin")
                            .denyAll()
                            .anyRequest()
                            .permitAll())
                    .httpBasic(Customizer.withDefaults())
                    .build();
        }
    }

    @GetMapping("/ok")
    void ok() {}

    @GetMapping("/handled")
    void handled() {
        throw new Gone();
    }

    @GetMapping("/unhandled")
    void unhandled() {
        Application.refuse();
    }

    @GetMapping("/later")
    CompletableFuture<Void> later() {
        return CompletableFuture.runAsync(Application::refuse);
    }
}
