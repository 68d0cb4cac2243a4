package com.example.consumer;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.http.HttpResponse;
import java.util.List;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.Import;
import org.springframework.test.context.TestPropertySource;

/** A test that never uses the product gets the same responses and the same log, whether that is off, on or reporting. */
class UnchangedJerseyTest {

    @Nested
    @TestPropertySource(properties = "throwmatcher.enabled=false")
    class Off extends Sending {}

    @Nested
    class On extends Sending {}

    @Nested
    @TestPropertySource(properties = "throwmatcher.lost-exceptions=report")
    class UnderReport extends Sending {}

    @SpringBootTest(webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT, properties = "server.address=127.0.0.1")
    @Import(JerseyHooksTest.Resources.class)
    @ExtendWith(OutputCaptureExtension.class)
    abstract static class Sending {

        @Test
        void mappersAnswerAndJerseyLogsACrash(@Value("${local.server.port}") int port, CapturedOutput log)
                throws Exception {
            assertThat(JerseyHooksTest.get(port, "/invoices/4").body()).isEqualTo("25");
            assertThat(List.of(
                            JerseyHooksTest.get(port, "/invoices/0"), JerseyHooksTest.get(port, "/invoices/1/lines")))
                    .extracting(HttpResponse::statusCode)
                    .containsExactly(409, 500);
            assertThat(log.getOut()).containsOnlyOnce("IllegalStateException: in the mapper");
        }
    }
}
