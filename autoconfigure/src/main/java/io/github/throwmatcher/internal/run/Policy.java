package io.github.throwmatcher.internal.run;

import io.github.throwmatcher.internal.context.Allowance;
import io.github.throwmatcher.internal.context.LostExceptions;
import java.util.List;

/**
 * What to do about one test's lost exceptions.
 *
 * @param allowed what the nearest {@code @AllowLostExceptions} lets the test lose
 * @param isAnnotated whether {@code @FailOnLostExceptions} asks for the mode, and not the property
 */
public record Policy(LostExceptions mode, List<Allowance> allowed, boolean isAnnotated) {

    /**
     * The policy of a test that has turned the check off while the property has it on. Its work is still followed, or its
     * exceptions would be listed as those of no test.
     */
    static final Policy EXEMPT = new Policy(LostExceptions.REPORT, List.of(Allowance.EVERYTHING), false);

    /** In a test with no context the property only reports, so that it fails no unit test. The annotation still fails one. */
    public Policy withoutBeans() {
        return mode == LostExceptions.FAIL && !isAnnotated ? new Policy(LostExceptions.REPORT, allowed, false) : this;
    }

    /**
     * Whether the test has turned the check off. This goes by identity, since a test that allows {@code Throwable} is still
     * watched.
     */
    @SuppressWarnings("ReferenceEquality")
    boolean isExempt() {
        return this == EXEMPT;
    }
}
