package io.github.throwmatcher.internal.source.graphql;

import graphql.GraphQLError;
import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.Worker;
import io.github.throwmatcher.web.Handled;
import jakarta.validation.constraints.Size;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.concurrent.Callable;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.graphql.autoconfigure.GraphQlSourceBuilderCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.graphql.data.method.annotation.Argument;
import org.springframework.graphql.data.method.annotation.GraphQlExceptionHandler;
import org.springframework.graphql.data.method.annotation.QueryMapping;
import org.springframework.graphql.server.WebGraphQlInterceptor;
import org.springframework.scheduling.annotation.EnableAsync;
import org.springframework.stereotype.Controller;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/** An application with every way in which a data fetcher can fail. */
@Configuration
@EnableAutoConfiguration
@EnableAsync
@Import({Worker.class, Books.Queries.class})
public class Books {

    @Controller
    static class Queries {
        @Autowired
        Worker worker;

        @QueryMapping
        String ok() {
            return "ok";
        }

        @QueryMapping
        String plain(@Argument boolean handled) {
            throw failure(handled);
        }

        @QueryMapping
        Callable<String> callable(@Argument boolean handled) {
            return () -> plain(handled);
        }

        @QueryMapping
        Mono<String> mono(@Argument boolean handled) {
            return Mono.delay(Duration.ofMillis(1)).map(tick -> plain(handled));
        }

        @QueryMapping
        String title(@Argument @Size(min = 2) String text) {
            return text;
        }

        @QueryMapping
        String mail() {
            worker.run(Worker.failing("mail"));
            return "sent";
        }

        @GraphQlExceptionHandler
        GraphQLError handle(Handled failure) {
            return GraphQLError.newError().message("handled").build();
        }

        private static Boom failure(boolean handled) {
            return handled ? new Handled("book") : new Boom("book");
        }
    }

    @Bean
    GraphQlSourceBuilderCustomizer schema() {
        return builder -> builder.schemaResources(new ByteArrayResource("""
                type Query {
                  ok: String
                  mail: String
                  title(text: String): String
                  plain(handled: Boolean): String
                  callable(handled: Boolean): String
                  mono(handled: Boolean): String
                }""".getBytes(StandardCharsets.UTF_8)));
    }

    @Bean
    WebGraphQlInterceptor changingThreads() {
        return (request, chain) -> chain.next(request).subscribeOn(Schedulers.parallel());
    }
}
