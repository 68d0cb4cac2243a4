package com.example.consumer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.Mockito.when;

import io.github.throwmatcher.FailOnLostExceptions;
import java.util.Arrays;
import java.util.function.IntSupplier;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;

@SpringBootTest
@FailOnLostExceptions
@SuppressWarnings("removal")
class MockBeanHooksTest {

    @org.springframework.boot.test.mock.mockito.MockBean
    IntSupplier stock;

    @Test
    void workThatOutlastsTheTestStillMeetsItsStub(@Autowired Application.Jobs jobs) {
        when(stock.getAsInt()).thenReturn(7);
        Thread test = Thread.currentThread();

        jobs.run(() -> {
            Awaitility.await().until(() -> Arrays.toString(test.getStackTrace()).contains("LostExceptionCheck.await"));
            assertThat(stock.getAsInt()).isEqualTo(7);
        });
    }
}
