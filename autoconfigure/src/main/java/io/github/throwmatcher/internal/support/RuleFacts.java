package io.github.throwmatcher.internal.support;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What the judge asks of a rule beyond its public methods. A public method would be API for ever, so the rule's class hands over these
 * answers when it is loaded.
 */
public interface RuleFacts {

    /** Whether an exception that matches does so by a part of the rule that does not take nearly anything. */
    boolean singlesOut(Throwable exception);

    /** The exception if it matches, or the cause that an {@code inChain} rule has matched. Otherwise null, and what is unmet is added. */
    @Nullable
    Throwable matchIn(Throwable exception, List<String> unmet);

    /** The whole message that the rule asks for, if the exception meets all the rest of it. */
    Optional<String> messageIfThatAloneDiffers(Throwable exception);

    /** Leads from a rule to its facts. */
    final class Access {

        private static volatile @Nullable Function<Object, RuleFacts> ofRule;

        private Access() {}

        public static void grant(Function<Object, RuleFacts> facts) {
            ofRule = facts;
        }

        public static RuleFacts of(Object rule) {
            return Objects.requireNonNull(ofRule).apply(rule);
        }
    }
}
