package com.example.consumer;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.throwmatcher.ThrowMatcher;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.actuate.endpoint.annotation.Endpoint;
import org.springframework.boot.actuate.endpoint.annotation.ReadOperation;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.context.annotation.Import;

@SpringBootTest(
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = {
            "server.address=127.0.0.1",
            "management.server.address=127.0.0.1",
            "management.server.port=0",
            "management.endpoints.web.exposure.include=stock"
        })
@Import(ManagementHooksTest.Stock.class)
class ManagementHooksTest {

    @Test
    void aCrashOnTheManagementPortIsSeen(@Autowired ThrowMatcher matcher, @Value("${local.management.port}") int port) {
        matcher.catchAndMatch(() -> get(port, "/actuator/stock"), Application.Refused.class);
        assertThatThrownBy(() -> matcher.assertNothingThrown(() -> get(port, "/actuator/stock")))
                .hasMessageContaining("GET /actuator/stock, status 500");
        matcher.assertNothingThrown(() -> get(port, "/actuator"));
    }

    private static Object get(int port, String path) throws Exception {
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
}
