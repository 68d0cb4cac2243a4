package io.github.throwmatcher;

import io.github.throwmatcher.internal.assertion.lost.Guard;
import io.github.throwmatcher.internal.assertion.lost.Launched;
import io.github.throwmatcher.internal.assertion.lost.Policy;
import io.github.throwmatcher.internal.capture.BlindSpot;
import io.github.throwmatcher.internal.context.Installation;
import io.github.throwmatcher.internal.context.LostExceptions;
import java.lang.reflect.Method;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.TestFactory;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.test.context.TestContext;
import org.springframework.test.context.TestExecutionListener;
import org.springframework.test.context.transaction.TestTransaction;
import org.springframework.util.ClassUtils;

/** Watches each Spring test that the property or an annotation asks for. */
final class LostExceptionsListener implements TestExecutionListener, Ordered {

    private static final String GUARD = Guard.class.getName();

    /** Inside the life of a context that {@code @DirtiesContext} closes, and around the test's transaction. */
    @Override
    public int getOrder() {
        return 3_500;
    }

    @Override
    public void beforeTestMethod(TestContext test) {
        Guard guard = open(test);
        if (guard == null) {
            return;
        }
        test.setAttribute(GUARD, guard);
        BlindSpot inDynamicTests = Launched.blindSpotInDynamicTests();
        if (inDynamicTests != null
                && AnnotatedElementUtils.hasAnnotation(test.getTestMethod(), TestFactory.class)
                && Policies.of(test.getTestInstance(), test.getTestMethod(), LostExceptions.IGNORE)
                                .mode()
                        == LostExceptions.IGNORE) {
            guard.cannotFollow(inDynamicTests);
        }
    }

    @Override
    public void afterTestMethod(TestContext test) {
        if (test.removeAttribute(GUARD) instanceof Guard guard) {
            guard.end(test.getTestException());
        }
    }

    static @Nullable Guard open(TestContext test, Object instance, Method method) {
        boolean hasContext = test.hasApplicationContext();
        Installation installation = Installation.in(hasContext ? test.getApplicationContext() : null);
        Policy policy = Policies.of(instance, method, installation.settings().lostExceptions());
        Guard guard = Guard.open(policy, installation, instance.getClass(), method);
        if (guard != null && hasContext && installation.equals(Installation.NONE)) {
            guard.cannotFollow(new BlindSpot(
                    "ThrowMatcher is turned off in the test's context",
                    "remove throwmatcher.enabled=false, or the exclusion"));
        }
        return guard;
    }

    private static @Nullable Guard open(TestContext test) {
        return open(test, test.getTestInstance(), test.getTestMethod());
    }

    /** Spring resets mock beans first of all, and work that is still running would then meet none of the test's stubs. */
    static final class BeforeMocksAreReset implements TestExecutionListener {

        private static final boolean TRANSACTIONS_PRESENT = ClassUtils.isPresent(
                "org.springframework.transaction.TransactionStatus", BeforeMocksAreReset.class.getClassLoader());

        /** The work may be waiting for a lock that the test's transaction holds. */
        private static final Duration WHILE_IN_TRANSACTION = Duration.ofSeconds(1);

        private static final String OF_OVERRIDES =
                "org.springframework.test.context.bean.override.internalBeanOverrideRegistry";

        @Override
        public void afterTestMethod(TestContext test) {
            if (test.getAttribute(GUARD) instanceof Guard guard
                    && test.hasApplicationContext()
                    && test.getApplicationContext().containsBean(OF_OVERRIDES)) {
                guard.awaitWork(TRANSACTIONS_PRESENT && TestTransaction.isActive() ? WHILE_IN_TRANSACTION : null);
            }
        }
    }
}
