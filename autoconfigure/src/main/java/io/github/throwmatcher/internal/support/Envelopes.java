package io.github.throwmatcher.internal.support;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The exceptions in which Spring's messaging passes on a handler's own. They differ from {@link Wrappers} in that a sender on
 * a direct channel gets them, so a test may well be asking about them.
 */
public final class Envelopes {

    /** The envelopes are these exact classes, since a subclass is the application's own or has a meaning of its own. */
    private static final Set<String> CLASSES = Set.of(
            "org.springframework.messaging.MessagingException",
            "org.springframework.messaging.MessageHandlingException",
            "org.springframework.messaging.MessageDeliveryException",
            "org.springframework.integration.support.MessagingExceptionWrapper",
            "org.springframework.integration.transformer.MessageTransformationException",
            "org.springframework.integration.handler.advice.AbstractRequestHandlerAdvice$ThrowableHolderException",
            "org.springframework.integration.handler.advice.ExpressionEvaluatingRequestHandlerAdvice$MessageHandlingExpressionEvaluatingAdviceException");

    /** This one is an envelope only inside another. By itself it is what a {@code RetryTemplate} throws. */
    private static final String OF_RETRY = "org.springframework.core.retry.RetryException";

    /** What a framework only logs its user's exception in. No test gets these, so they matter only to the summary of a run. */
    private static final Pattern IN_LOGS = Pattern.compile(
            "org\\.springframework\\..*\\.(ListenerExecutionFailed|Timestamped|JobMethodInvocationFailed|AmqpRejectAndDontRequeue)Exception"
                    + "|org\\.springframework\\.kafka\\.KafkaException|org\\.quartz\\.(Scheduler|JobExecution)Exception"
                    + "|reactor\\.core\\.Exceptions\\$ErrorCallbackNotImplemented");

    private Envelopes() {}

    public static boolean isOne(Throwable exception) {
        return CLASSES.contains(exception.getClass().getName()) && exception.getCause() != null;
    }

    /** The envelopes from the outside in, with any wrappers between them, and last the handler's own exception. */
    public static List<Throwable> layers(Throwable exception) {
        List<Throwable> chain = Wrappers.chain(exception);
        int own = 0;
        while (own < chain.size() - 1
                && (isOne(chain.get(own))
                        || !Wrappers.around(chain.get(own)).isEmpty()
                        || (own > 0 && chain.get(own).getClass().getName().equals(OF_RETRY)))) {
            own++;
        }
        return chain.subList(0, own + 1);
    }

    /** The exception itself if it is an envelope, or else the first one inside its wrappers. */
    public static @Nullable Throwable outermostIn(Throwable exception) {
        return Wrappers.layers(exception).stream()
                .filter(Envelopes::isOne)
                .findFirst()
                .orElse(null);
    }

    public static Throwable contentOf(Throwable exception) {
        List<Throwable> layers = layers(exception);
        return layers.get(layers.size() - 1);
    }

    /** As {@link #layers}, and also through the envelopes in which frameworks log. The last is what a developer has to mend. */
    public static List<Throwable> downToDefect(Throwable exception) {
        List<Throwable> chain = Wrappers.chain(exception);
        int own = layers(exception).size() - 1;
        while (own < chain.size() - 1
                && IN_LOGS.matcher(chain.get(own).getClass().getName()).matches()) {
            own += layers(chain.get(own + 1)).size();
        }
        return chain.subList(0, Math.min(own + 1, chain.size()));
    }

    /** From now on the envelopes around this very exception are taken off as wrappers are. Returns them, from the outside in. */
    public static List<Throwable> open(Throwable exception) {
        List<Throwable> layers = layers(exception);
        List<Throwable> envelopes = layers.subList(0, layers.size() - 1);
        envelopes.forEach(Wrappers::expectFromContainer);
        return envelopes;
    }
}
