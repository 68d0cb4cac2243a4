package io.github.throwmatcher.internal.run;

import io.github.throwmatcher.internal.context.ContextHooks;
import io.github.throwmatcher.internal.context.EmptyContexts;
import io.github.throwmatcher.internal.context.LostExceptions;
import io.github.throwmatcher.internal.core.BlindSpot;
import io.github.throwmatcher.internal.core.Raised;
import io.github.throwmatcher.internal.report.Reports;
import io.github.throwmatcher.internal.run.active.ActiveTests;
import io.github.throwmatcher.internal.run.active.Runner;
import io.github.throwmatcher.internal.run.active.TestRun;
import java.lang.reflect.Method;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.TestFactory;
import org.springframework.context.ApplicationContext;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.test.context.TestContext;
import org.springframework.test.context.TestExecutionListener;

/**
 * Tells {@link ActiveTests} of each Spring test, explains it if it fails, and watches it for lost exceptions where the property or an annotation asks. It keeps nothing in the {@code TestContext}: in parallel mode, Spring drops a factory's context when its thread
 * runs another test of the same class.
 */
public final class SpringListener implements TestExecutionListener, Ordered {

    /** This order lies inside the life of a context that {@code @DirtiesContext} closes, and around the test's transaction. */
    @Override
    public int getOrder() {
        return 3_500;
    }

    @Override
    public void beforeTestMethod(TestContext test) {
        TestRun run = ActiveTests.begin(Runner.SPRING, test.getTestMethod().getName(), null);
        ApplicationContext context = contextOf(test);
        ContextHooks hooks = ContextHooks.in(context);
        hooks.temporary().hide();
        run.isOfClass(test.getTestClass());
        run.preparedBySpring(hooks);
        LostExceptionCheck check = watch(run, context, test.getTestInstance(), test.getTestMethod());
        if (check == null
                && !hooks.equals(ContextHooks.NONE)
                && hooks.settings().explainsFailures()) {
            UnwatchedTest.begin(run, hooks);
        } else if (check != null && mayLoseItsDynamicTests(run, test)) {
            check.cannotFollow(new BlindSpot(
                    "dynamic tests may run on other threads, and no launcher's listener can follow them there",
                    "add @FailOnLostExceptions, or @Execution(SAME_THREAD), to the factory"));
        }
    }

    @Override
    public void afterTestMethod(TestContext test) {
        TestRun run = ActiveTests.current();
        if (run == null || !run.isKnownTo(Runner.SPRING)) {
            return; // An earlier listener has failed, and the test was never prepared.
        }
        List<Raised> unclaimed = run.heldBack().takeUnclaimed();
        AssertionError forgotten =
                unclaimed.isEmpty() ? null : Reports.neverClaimed(unclaimed).toError(new Throwable().getStackTrace());
        Throwable failure = forgotten != null ? forgotten : test.getTestException();
        try {
            if (run.ownCheck() instanceof UnwatchedTest unwatched) {
                unwatched.end(run, failure, run.describe(test.getTestClass(), test.getTestMethod()));
            }
            LostExceptionCheck.end(run, failure);
        } finally {
            ActiveTests.end(run, Runner.SPRING);
        }
        if (forgotten != null) {
            throw forgotten;
        }
    }

    /** Starts to watch the test if its policy says so. The annotation's extension calls this for a class that has replaced Spring's listeners. */
    public static @Nullable LostExceptionCheck watch(
            TestRun run, @Nullable ApplicationContext context, Object instance, Method method) {
        ContextHooks hooks = ContextHooks.in(context);
        boolean isTurnedOff = context != null && hooks.equals(ContextHooks.NONE);
        LostExceptions byProperty =
                isTurnedOff ? LostExceptions.IGNORE : hooks.settings().lostExceptions();
        Policy policy = Policies.of(instance.getClass(), instance, method, byProperty);
        if (context == null || (policy.isAnnotated() && EmptyContexts.contains(context))) {
            policy = policy.withoutBeans();
        }
        LostExceptionCheck check = LostExceptionCheck.begin(
                run, policy, hooks, hooks::settings, run.describe(instance.getClass(), method));
        if (check != null && isTurnedOff) {
            check.cannotFollow(new BlindSpot(
                    "ThrowMatcher is turned off in the test's context",
                    "remove throwmatcher.enabled=false, or the exclusion"));
        }
        return check;
    }

    /** Spring finds the context in its cache anew for each question, which takes longer than all the rest of the watch. */
    public static @Nullable ApplicationContext contextOf(TestContext test) {
        return test.hasApplicationContext() ? test.getApplicationContext() : null;
    }

    /** An engine that runs with no launcher tells nobody where a dynamic test runs. The annotation's extension hears it. */
    private static boolean mayLoseItsDynamicTests(TestRun run, TestContext test) {
        Method factory = test.getTestMethod();
        return !run.isKnownTo(Runner.PLATFORM)
                && Thread.currentThread().getName().contains("-worker-")
                && AnnotatedElementUtils.hasAnnotation(factory, TestFactory.class)
                && !Policies.of(test.getTestClass(), test.getTestInstance(), factory, LostExceptions.IGNORE)
                        .isAnnotated();
    }
}
