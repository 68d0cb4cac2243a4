package io.github.throwmatcher.internal.test;

import io.github.throwmatcher.internal.context.settings.Allowance;
import io.github.throwmatcher.internal.context.settings.LostExceptions;
import java.util.List;

/**
 * What to do about one test's lost exceptions.
 *
 * @param allowed what the nearest {@code @AllowLostExceptions} lets the test lose
 * @param isAnnotated whether {@code @FailOnLostExceptions} asks for the mode, and not the property
 * @param onAnyThread whether threads are followed even without the switch
 */
public record Policy(LostExceptions mode, List<Allowance> allowed, boolean isAnnotated, boolean onAnyThread) {

    /**
     * For a test that has turned the check off while the property has it on. Its work is still followed, or its exceptions
     * would be listed as those of no test.
     */
    static final Policy EXEMPT = new Policy(LostExceptions.REPORT, List.of(Allowance.EVERYTHING), false, false);

    /** There are no beans to hook, so the annotation follows threads. The property only reports, so as to fail no unit test. */
    public Policy withoutBeans() {
        if (isAnnotated) {
            return new Policy(mode, allowed, true, true);
        }
        return mode == LostExceptions.FAIL ? new Policy(LostExceptions.REPORT, allowed, false, false) : this;
    }

    /** By identity, since a test that allows {@code Throwable} is still watched. */
    @SuppressWarnings("ReferenceEquality")
    boolean isExempt() {
        return this == EXEMPT;
    }
}
