package com.example.consumer;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.rule.Origin;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import jakarta.ws.rs.ext.ExceptionMapper;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import org.glassfish.jersey.server.ResourceConfig;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.actuate.endpoint.annotation.Endpoint;
import org.springframework.boot.actuate.endpoint.annotation.ReadOperation;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.context.TestConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;

@SpringBootTest(
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = {
            "server.address=127.0.0.1",
            "management.server.address=127.0.0.1",
            "management.server.port=0",
            "management.endpoints.web.exposure.include=stock"
        })
@Import(JerseyHooksTest.Stock.class)
public class JerseyHooksTest {

    @Test
    void aResourcesExceptionIsSeenWhetherOrNotItIsMapped(
            @Autowired ThrowMatcher matcher, @Value("${local.server.port}") int port) {
        matcher.catchAndMatch(() -> get(port, "/invoices/x"), NumberFormatException.class);
        matcher.catchAndMatch(() -> get(port, "/invoices/0"), ArithmeticException.class);
        assertThatThrownBy(() -> matcher.assertNothingThrown(() -> get(port, "/invoices/x")))
                .hasMessageContaining("status 500");
        assertThatThrownBy(() -> matcher.assertNothingThrown(() -> get(port, "/invoices/0")))
                .hasMessageContaining("status 409");
        matcher.assertNothingThrown(() -> get(port, "/invoices/1"));
    }

    @Test
    void aCrashOnTheManagementPortIsSeen(@Autowired ThrowMatcher matcher, @Value("${local.management.port}") int port) {
        matcher.catchAndMatch(() -> get(port, "/actuator/stock"), Application.Refused.class);
        assertThatThrownBy(() -> matcher.assertNothingThrown(() -> get(port, "/actuator/stock")))
                .hasMessageContaining("GET /actuator/stock, status 500");
        matcher.assertNothingThrown(() -> get(port, "/actuator"));
    }

    @Test
    void aCrashOfAMapperOrAfterTheCommitIsNoPass(
            @Autowired ThrowMatcher matcher, @Value("${local.server.port}") int port) {
        assertThatThrownBy(() ->
                        matcher.catchAndMatch(() -> get(port, "/invoices/1/lines"), IndexOutOfBoundsException.class))
                .hasMessageContaining("in the mapper");
        assertThatThrownBy(() -> matcher.assertNothingThrown(() -> get(port, "/invoices/1/print")))
                .hasMessageContaining("Refused");
    }

    @Test
    void bothCrashesAreAlsoSeenWhereNoAdviceIsActive(
            @Autowired ThrowMatcher matcher, @Value("${local.server.port}") int port) {
        ThrowMatcher withoutThreads = matcher.from(Origin.RESULT);

        assertThatThrownBy(() -> withoutThreads.catchAndMatch(
                        () -> get(port, "/invoices/1/lines"), IndexOutOfBoundsException.class))
                .hasMessageContaining("in the mapper");
        assertThatThrownBy(() -> withoutThreads.assertNothingThrown(() -> get(port, "/invoices/1/print")))
                .hasMessageContaining("Refused");
        withoutThreads.catchAndMatch(() -> get(port, "/invoices/0"), ArithmeticException.class);
    }

    static HttpResponse<String> get(int port, String path) throws Exception {
        HttpRequest request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path))
                .build();
        return HttpClient.newHttpClient().send(request, HttpResponse.BodyHandlers.ofString());
    }

    @Endpoint(id = "stock")
    public static class Stock {

        @ReadOperation
        public String count() {
            Application.refuse();
            return "never";
        }
    }

    @Path("/invoices/{parts}")
    public static class Invoices {

        @GET
        @Path("lines")
        public String lines() {
            throw new IndexOutOfBoundsException();
        }

        @GET
        @Path("print")
        public StreamingOutput print() {
            return body -> {
                body.write(new byte[100_000]);
                Application.refuse();
            };
        }

        @GET
        public String share(@PathParam("parts") String parts) {
            return String.valueOf(100 / Integer.parseInt(parts));
        }
    }

    public static class Conflicts implements ExceptionMapper<ArithmeticException> {

        @Override
        public Response toResponse(ArithmeticException failure) {
            return Response.status(409).build();
        }
    }

    public static class Broken implements ExceptionMapper<IndexOutOfBoundsException> {
        @Override
        public Response toResponse(IndexOutOfBoundsException failure) {
            throw new IllegalStateException("in the mapper");
        }
    }

    @TestConfiguration
    static class Resources {

        @Bean
        ResourceConfig jersey() {
            return new ResourceConfig(Invoices.class, Conflicts.class, Broken.class);
        }
    }
}
