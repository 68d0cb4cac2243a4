package io.github.throwmatcher.internal.verdict.expected;

import io.github.throwmatcher.internal.support.ByName;
import io.github.throwmatcher.internal.support.RuleFacts;
import io.github.throwmatcher.internal.support.Throwables;
import io.github.throwmatcher.rule.Origin;
import io.github.throwmatcher.rule.ThrowRule;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.nio.channels.ClosedByInterruptException;
import java.util.concurrent.TimeoutException;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** An exception that says only that someone stopped waiting. A rule that takes nearly anything must not pass on it. */
public enum AbortedWait {
    INTERRUPT("an interrupt"),
    CLIENT_TIMEOUT("a test client's timeout"),
    /** The test's own {@code block(timeout)}, {@code get(timeout)} or Awaitility. */
    OWN_WAIT("the timeout of the test's own wait");

    private static final int MOST_CAUSES = 20;

    private static final Pattern HTTP_CLIENTS = Pattern.compile(
            "org\\.springframework\\.(web|web\\.reactive\\.function|graphql)\\.client\\.|org\\.apache\\.(hc|http)\\.");

    private final String noun;

    AbortedWait(String noun) {
        this.noun = noun;
    }

    /**
     * Why the rule does not match after all. Returns null if it does.
     *
     * @param match the exception itself, or the link of its chain that the rule has matched
     */
    @SuppressWarnings("ReferenceEquality")
    static @Nullable AbortedWait refusing(ThrowRule<?> rule, Throwable exception, Throwable match, Origin origin) {
        AbortedWait ofException = of(exception, origin);
        if (ofException != null
                && (!ofException.isAskedFor(rule, exception) || (ofException == OWN_WAIT && match != exception))) {
            return ofException;
        }
        AbortedWait ofLink = match == exception ? null : of(match, origin);
        return ofLink == null || ofLink.isAskedFor(rule, match) ? null : ofLink;
    }

    /** Returns null for an exception like any other. */
    static @Nullable AbortedWait of(Throwable exception, Origin origin) {
        try {
            if (origin == Origin.CALL && isOwnWait(exception)) {
                return OWN_WAIT;
            }
            boolean ofClient = isOfClient(exception);
            // A task can throw no checked exception, so there an interrupt comes in whatever the application chose.
            int links = ofClient || origin != Origin.CALL ? MOST_CAUSES : 1;
            boolean timedOut = false;
            for (Throwable link = exception; link != null; link = --links > 0 ? link.getCause() : null) {
                if (isInterrupt(link) && (ofClient || origin != Origin.RESULT || isFromJdk(link))) {
                    return INTERRUPT;
                }
                timedOut |= ofClient && link.getClass().getName().endsWith("TimeoutException");
            }
            return (timedOut && Senders.isTestClient(exception)) || isTestClientGivingUp(exception)
                    ? CLIENT_TIMEOUT
                    : null;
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
                && Senders.isTestClient(exception);
    }

    /** Whether it says only that a listener's reply has not come, which the listener's own exception may explain. */
    public static boolean isMissingReply(Throwable exception) {
        return ByName.isA(exception, "org.springframework.kafka.requestreply.KafkaReplyTimeoutException");
    }

    /** Reactor gives up with a plain {@link IllegalStateException}, so a rule that names only that class is still a broad one. */
    private boolean isAskedFor(ThrowRule<?> rule, Throwable exception) {
        RuleFacts facts = RuleFacts.Access.of(rule);
        boolean takesAnyOfItsClass = this == OWN_WAIT
                && exception.getClass() == IllegalStateException.class
                && rule.unmetBy(new IllegalStateException("", exception.getCause()))
                        .isEmpty();
        return facts.singlesOut(exception) && !takesAnyOfItsClass;
    }

    String unmet() {
        return noun + " matches only a rule that has a narrower type or a further check";
    }

    private static boolean isOwnWait(Throwable exception) {
        boolean isTimeout = exception.getClass() == TimeoutException.class
                || (exception.getClass() == IllegalStateException.class
                        && String.valueOf(exception.getMessage()).startsWith("Timeout on blocking read"));
        return exception.getClass().getName().equals("org.awaitility.core.ConditionTimeoutException")
                || (isTimeout && Senders.isTestItself(exception));
    }

    private static boolean isOfClient(Throwable exception) {
        return HTTP_CLIENTS.matcher(exception.getClass().getName()).lookingAt()
                || exception instanceof IOException
                || exception instanceof UncheckedIOException;
    }

    /** The subclasses of {@link InterruptedIOException} are timeouts. */
    private static boolean isInterrupt(Throwable exception) {
        return exception instanceof InterruptedException
                || (exception instanceof IOException
                        && (exception instanceof ClosedByInterruptException
                                || exception.getClass() == InterruptedIOException.class));
    }

    /** A test may also fail a future with an interrupt of its own making. */
    private static boolean isFromJdk(Throwable exception) {
        return Throwables.framesOf(exception)
                .limit(1)
                .anyMatch(frame -> frame.getClassName().startsWith("java."));
    }
}
