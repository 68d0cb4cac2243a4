package io.github.throwmatcher.internal.assertion;

import io.github.throwmatcher.internal.capture.Raised;
import io.github.throwmatcher.internal.context.Installation;
import io.github.throwmatcher.internal.request.TestScope;
import java.util.List;
import org.springframework.test.context.TestContext;
import org.springframework.test.context.TestExecutionListener;

/** Marks where each Spring test starts and ends, and fails one that leaves a held-back exception unclaimed. */
public final class TestScopeListener implements TestExecutionListener {

    private static final String SCOPE = TestScope.class.getName();

    @Override
    public void beforeTestMethod(TestContext test) {
        Installation installation = Installation.in(test.hasApplicationContext() ? test.getApplicationContext() : null);
        installation.hooks().hide();
        test.setAttribute(SCOPE, TestScope.open(installation));
    }

    @Override
    public void afterTestMethod(TestContext test) {
        if (test.removeAttribute(SCOPE) instanceof TestScope scope) {
            List<Raised> unclaimed = scope.close();
            if (!unclaimed.isEmpty()) {
                Judge.neverClaimed(unclaimed).deliver();
            }
        }
    }
}
