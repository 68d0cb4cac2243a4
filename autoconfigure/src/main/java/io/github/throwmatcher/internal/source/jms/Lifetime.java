package io.github.throwmatcher.internal.source.jms;

import java.lang.reflect.Method;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Whether a connection, a session or a consumer delivers messages: it is started, and nothing around it has been closed. */
final class Lifetime implements BooleanSupplier {

    private final @Nullable Lifetime around;
    private volatile boolean started;
    private volatile boolean closed;

    Lifetime(@Nullable Lifetime around, boolean started) {
        this.around = around;
        this.started = started;
    }

    /** Notes a method that is called on the object, if that starts, stops or closes it. */
    void note(Method method) {
        switch (method.getName()) {
            case "start" -> started = true;
            case "stop" -> started = false;
            case "close" -> closed = true;
            default -> {}
        }
    }

    boolean isOver() {
        return closed || (around != null && around.isOver());
    }

    @Override
    public boolean getAsBoolean() {
        return started && !closed && (around == null || around.getAsBoolean());
    }
}
