package io.github.throwmatcher.internal.assertion.expectation;

import io.github.throwmatcher.rule.Origin;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.nio.channels.ClosedByInterruptException;
import java.util.Arrays;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An exception that says only that someone stopped waiting. A rule that takes nearly anything must not pass on it. */
public enum NonAnswer {
    INTERRUPT("an interrupt"),
    CLIENT_TIMEOUT("a test client's timeout");

    private static final int MOST_CAUSES = 20;

    private static final Pattern HTTP_CLIENTS = Pattern.compile(
            "(org\\.springframework\\.(web\\.(reactive\\.function\\.)?client|graphql\\.client)|org\\.apache\\.(hc|http))\\..*");
    private static final Pattern TEST_CLIENTS =
            Pattern.compile("(org\\.springframework\\.(graphql\\.)?test|io\\.restassured)\\..*|.*\\.TestRestTemplate");
    private static final Pattern PLUMBING = Pattern.compile(
            "(java|jdk|sun|reactor|groovy|org\\.(apache|codehaus|eclipse)|io\\.(netty|micrometer|github\\.throwmatcher\\.internal)|org\\.springframework\\.(util|web|http))\\..*");

    private final String noun;

    NonAnswer(String noun) {
        this.noun = noun;
    }

    /** Null for an exception like any other. */
    static @Nullable NonAnswer of(Throwable exception, Origin origin) {
        try {
            boolean ofClient = exception instanceof IOException
                    || exception instanceof UncheckedIOException
                    || HTTP_CLIENTS.matcher(exception.getClass().getName()).matches();
            // A task can throw no checked exception, so there an interrupt comes wrapped in whatever the application
            // chose.
            boolean mayBeWrapped = ofClient || origin != Origin.CALL;
            if (chain(exception)
                    .limit(mayBeWrapped ? MOST_CAUSES : 1)
                    .anyMatch(link -> isInterrupt(link) && (ofClient || origin != Origin.RESULT || isFromJdk(link)))) {
                return INTERRUPT;
            }
            boolean readTimeout = ofClient
                    && chain(exception)
                            .anyMatch(link -> link.getClass().getName().endsWith("TimeoutException"))
                    && isFromTestClient(exception);
            return readTimeout || isTestClientGivingUp(exception) ? CLIENT_TIMEOUT : null;
        } catch (Throwable unreadable) {
            return null;
        }
    }

    /** MockMvc and WebTestClient say so with a plain {@link IllegalStateException}, which no rule can single out. */
    public static boolean isTestClientGivingUp(Throwable exception) {
        if (exception.getClass() != IllegalStateException.class) {
            return false;
        }
        String message = String.valueOf(exception.getMessage());
        return (message.startsWith("Async result for handler") || message.startsWith("Timeout on blocking read"))
                && isFromTestClient(exception);
    }

    String unmet() {
        return noun + " matches only a rule that has a narrower type or a further check";
    }

    private static Stream<Throwable> chain(Throwable exception) {
        return Stream.iterate(exception, Objects::nonNull, Throwable::getCause).limit(MOST_CAUSES);
    }

    /** The subclasses of {@link InterruptedIOException} are timeouts. */
    private static boolean isInterrupt(Throwable exception) {
        return exception instanceof InterruptedException
                || exception instanceof ClosedByInterruptException
                || exception.getClass() == InterruptedIOException.class;
    }

    /** A test may also fail a future with an interrupt of its own making. */
    private static boolean isFromJdk(Throwable exception) {
        return Arrays.stream(exception.getStackTrace())
                .limit(1)
                .anyMatch(frame -> frame.getClassName().startsWith("java."));
    }

    /** The application's own {@code block(timeout)} or HTTP call says the same, and that is an exception like any other. */
    private static boolean isFromTestClient(Throwable exception) {
        return Arrays.stream(exception.getStackTrace())
                .map(StackTraceElement::getClassName)
                .filter(name -> !PLUMBING.matcher(name).matches())
                .limit(1)
                .anyMatch(name -> TEST_CLIENTS.matcher(name).matches());
    }
}
