package io.github.throwmatcher.internal.background.event;

import io.github.throwmatcher.internal.capture.Capture;
import io.github.throwmatcher.internal.capture.Raised;
import io.github.throwmatcher.internal.context.TemporaryHooks;
import io.github.throwmatcher.internal.support.PrivateField;
import org.springframework.context.event.SimpleApplicationEventMulticaster;
import org.springframework.util.ErrorHandler;

/** A multicaster with an error handler keeps its listeners' exceptions from both the publisher and the executor. */
public final class MulticasterHook implements TemporaryHooks.Hook {

    private final PrivateField errorHandler = PrivateField.of(SimpleApplicationEventMulticaster.class, "errorHandler");
    private final SimpleApplicationEventMulticaster multicaster;

    public MulticasterHook(SimpleApplicationEventMulticaster multicaster) {
        this.multicaster = multicaster;
    }

    @Override
    public void install() {
        if (errorHandler.get(multicaster) instanceof ErrorHandler own) {
            multicaster.setErrorHandler(new Recording(own));
        }
    }

    @Override
    public void remove() {
        if (errorHandler.get(multicaster) instanceof Recording recording) {
            multicaster.setErrorHandler(recording.own());
        }
    }

    private record Recording(ErrorHandler own) implements ErrorHandler {
        @Override
        public void handleError(Throwable failure) {
            // If the handler throws, the exception is not lost, and is seen wherever it goes next.
            own.handleError(failure);
            Capture capture = Capture.current();
            if (capture != null) {
                capture.raise(Raised.inBackground(failure, "an event listener", false));
            }
        }
    }
}
