package io.github.throwmatcher.internal.run;

import io.github.throwmatcher.internal.run.active.ActiveTests;
import io.github.throwmatcher.internal.run.active.Runner;
import io.github.throwmatcher.internal.run.active.TestRun;
import io.github.throwmatcher.internal.support.ByName;
import io.github.throwmatcher.internal.support.PrivateField;
import java.time.Duration;
import java.util.Map;
import org.springframework.context.ApplicationContext;
import org.springframework.test.context.TestContext;
import org.springframework.test.context.TestExecutionListener;
import org.springframework.test.context.transaction.TestTransaction;

/**
 * Lets a watched test's work end while its stubs are still in place. Spring resets mock beans first of all after a test,
 * and this listener, which has no order, comes before even that.
 */
final class BeforeMocksAreReset implements TestExecutionListener {

    private static final boolean TRANSACTIONS_PRESENT =
            ByName.isPresent("org.springframework.transaction.TransactionStatus");

    /** The work may be waiting for a lock that the test's transaction holds. */
    private static final Duration WHILE_IN_TRANSACTION = Duration.ofSeconds(1);

    private static final String OF_OVERRIDES =
            "org.springframework.test.context.bean.override.internalBeanOverrideRegistry";

    /** Boot 3 keeps the beans of {@code @MockBean} and {@code @SpyBean} apart from Spring's overrides. */
    private static final String OF_BOOT_3 = "org.springframework.boot.test.mock.mockito.MockitoPostProcessor";

    @Override
    public void afterTestMethod(TestContext test) {
        TestRun run = ActiveTests.current();
        if (run != null
                && run.isKnownTo(Runner.SPRING)
                && run.check() instanceof LostExceptionCheck check
                && check.hasWorkToAwait()
                && test.hasApplicationContext()
                && hasMockBeans(test.getApplicationContext())) {
            check.awaitWork(TRANSACTIONS_PRESENT && TestTransaction.isActive() ? WHILE_IN_TRANSACTION : null);
        }
    }

    private static boolean hasMockBeans(ApplicationContext context) {
        Object ofBoot = context.containsBean(OF_BOOT_3) ? context.getBean(OF_BOOT_3) : null;
        return context.containsBean(OF_OVERRIDES)
                || (ofBoot != null
                        && !PrivateField.read(ofBoot, "beanNameRegistry", Map.class)
                                .isEmpty());
    }
}
