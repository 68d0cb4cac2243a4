package io.github.throwmatcher.internal.assertion;

import java.util.Arrays;

/** Spring's test clients say that they gave up waiting with a plain {@link IllegalStateException}. */
final class ClientTimeouts {

    private ClientTimeouts() {}

    static boolean include(Throwable exception) {
        if (exception.getClass() != IllegalStateException.class) {
            return false;
        }
        String message = String.valueOf(exception.getMessage());
        boolean saysSo =
                message.startsWith("Async result for handler") || message.startsWith("Timeout on blocking read");
        return saysSo && isFromTestClient(exception);
    }

    /** The application's own {@code block(timeout)} says the same, and that is an exception like any other. */
    private static boolean isFromTestClient(Throwable exception) {
        return Arrays.stream(exception.getStackTrace())
                .map(StackTraceElement::getClassName)
                .filter(name -> !name.startsWith("reactor.") && !name.startsWith("org.springframework.util."))
                .limit(1)
                .anyMatch(name -> name.startsWith("org.springframework.test.web."));
    }
}
