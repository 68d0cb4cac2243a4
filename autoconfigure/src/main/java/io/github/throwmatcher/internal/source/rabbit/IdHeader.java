package io.github.throwmatcher.internal.source.rabbit;

import com.rabbitmq.client.AMQP.BasicProperties;
import io.github.throwmatcher.internal.support.PrivateField;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The header by which a message is known again. The broker gives a message no id, and may copy it to any number of queues. */
final class IdHeader {

    private static final String NAME = "x-throwmatcher-id";

    /** Marks the id of a message that had no table of headers, so that it arrives with none. */
    private static final String ONLY_ONE = "!";

    private IdHeader() {}

    static BasicProperties add(@Nullable BasicProperties properties, String id) {
        BasicProperties own = properties != null ? properties : new BasicProperties();
        Map<String, Object> headers = new HashMap<>(own.getHeaders() == null ? Map.of() : own.getHeaders());
        headers.put(NAME, own.getHeaders() == null ? id + ONLY_ONE : id);
        return own.builder().headers(headers).build();
    }

    static @Nullable String idIn(BasicProperties properties) {
        String value = valueIn(properties);
        return value == null ? null : value.replace(ONLY_ONE, "");
    }

    /** In place, since Spring relies on a received message's table being mutable, and a copy's is not. */
    static void remove(BasicProperties received) {
        String value = valueIn(received);
        if (value != null) {
            received.getHeaders().remove(NAME);
            if (received.getHeaders().isEmpty() && value.endsWith(ONLY_ONE)) {
                PrivateField.of(BasicProperties.class, "headers").set(received, null);
            }
        }
    }

    private static @Nullable String valueIn(BasicProperties properties) {
        Object value =
                properties.getHeaders() == null ? null : properties.getHeaders().get(NAME);
        return value == null ? null : value.toString();
    }
}
