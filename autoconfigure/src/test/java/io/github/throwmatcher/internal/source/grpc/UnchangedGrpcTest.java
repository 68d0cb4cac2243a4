package io.github.throwmatcher.internal.source.grpc;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.throwmatcher.internal.source.messages.Scripts;
import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.Unchanged;
import io.grpc.ManagedChannel;
import io.grpc.StatusRuntimeException;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.test.context.junit.jupiter.SpringJUnitConfig;

class UnchangedGrpcTest {

    @Test
    void statusesMetadataAndHandlersAreTheSameOffOnAndUnderReport() {
        assertThat(Unchanged.assertInEachMode(Calling.class))
                .contains("answer")
                .anyMatch(note -> note.startsWith("NOT_FOUND"))
                .anyMatch(note -> note.startsWith("UNKNOWN"));
    }

    @SpringJUnitConfig(GrpcApp.class)
    static class Calling extends Unchanged {

        @ParameterizedTest
        @ValueSource(strings = {"overTheNetwork", "withinTheProcess"})
        void calls(String channel, @Autowired GrpcApp app) {
            List<Throwable> handled = new CopyOnWriteArrayList<>();
            app.handled = handled::add;
            app.recordsMetadata = true;

            for (RuntimeException exception :
                    Arrays.asList(null, new GrpcApp.Missing(), new Boom("crash"), new GrpcApp.BadlyHandled())) {
                try {
                    note(GrpcApp.find(context.getBean(channel, ManagedChannel.class), Scripts.of(() -> {
                        if (exception != null) {
                            throw exception;
                        }
                    })));
                } catch (StatusRuntimeException status) {
                    note(status.getMessage() + " " + status.getTrailers().keys());
                }
            }
            note(app.metadata);
            note(handled.stream().map(Unchanged::describe).distinct().toList());
        }
    }
}
