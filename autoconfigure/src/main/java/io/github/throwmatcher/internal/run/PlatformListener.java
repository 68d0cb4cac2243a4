package io.github.throwmatcher.internal.run;

import io.github.throwmatcher.internal.context.ContextHooks;
import io.github.throwmatcher.internal.context.LostExceptions;
import io.github.throwmatcher.internal.context.RunSettings;
import io.github.throwmatcher.internal.context.Settings;
import io.github.throwmatcher.internal.context.SupportedVersions;
import io.github.throwmatcher.internal.core.BlindSpot;
import io.github.throwmatcher.internal.core.Raised;
import io.github.throwmatcher.internal.report.Reports;
import io.github.throwmatcher.internal.run.active.ActiveTests;
import io.github.throwmatcher.internal.run.active.Runner;
import io.github.throwmatcher.internal.run.active.TestMethod;
import io.github.throwmatcher.internal.run.active.TestRun;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.ConfigurationParameters;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.support.descriptor.ClassSource;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.util.ClassUtils;

/**
 * Tells {@link ActiveTests} of every test on the JUnit Platform, with or without Spring. Where the run's settings ask for
 * it, this also watches each test, until Spring or the annotation takes that over.
 */
public final class PlatformListener implements TestExecutionListener {

    /** In place of a method's name, so that no test is taken for its class. */
    private static final String OF_CONTAINER = "(container)";

    private final Map<UniqueId, TestRun> runs = new ConcurrentHashMap<>();

    @Override
    public void testPlanExecutionStarted(TestPlan plan) {
        if (SupportedVersions.areMet()) {
            ConfigurationParameters parameters = plan.getConfigurationParameters();
            RunSettings.runBegan(this, parameters.keySet(), parameters::get);
            Settings settings = settingsOrSayWhyNot(null);
            if (settings.asksForSummary()) {
                RunSummary.current().begin(settings, true);
            }
        }
    }

    @Override
    public void testPlanExecutionFinished(TestPlan plan) {
        RunSettings.runEnded(this);
    }

    @Override
    public void executionStarted(TestIdentifier test) {
        if (test.getParentIdObject().isEmpty()) {
            return; // An engine runs none of the user's code.
        }
        TestRun parent = runs.get(test.getParentIdObject().get());
        MethodSource source = sourceOf(test);
        boolean isSpock = isOfEngine(test, "spock");
        // Spock tells Spring of a feature by another name, and the iterations of one are tests of their own.
        String method = source == null || isSpock ? null : source.getMethodName();
        boolean isTest = test.isTest() && !(isSpock && test.isContainer());
        TestRun run = isTest
                ? ActiveTests.begin(Runner.PLATFORM, method, parent)
                : ActiveTests.beginOwn(Runner.PLATFORM, Objects.requireNonNullElse(method, OF_CONTAINER), parent);
        runs.put(test.getUniqueIdObject(), run);
        if (test.getSource().orElse(null) instanceof ClassSource type
                && ClassUtils.isPresent(type.getClassName(), null)) {
            run.isOfClass(type.getJavaClass());
            RunSummary.record(summary -> summary.addTestClass(type.getClassName()));
        }
        if (isTest && method == null) {
            run.nameIt(describe(test, source).name());
        }
        if (isTest && !run.hasOwnPolicy() && SupportedVersions.areMet()) {
            watch(run, test, source);
        }
    }

    @Override
    public void executionFinished(TestIdentifier test, TestExecutionResult result) {
        TestRun run = runs.remove(test.getUniqueIdObject());
        if (run != null) {
            if (!run.hasOwnPolicy()) {
                try {
                    LostExceptionCheck.end(run, result.getThrowable().orElse(null));
                } catch (AssertionError lost) {
                    String why = "@FailOnLostExceptions cannot fail a test of this engine without Spring\n";
                    warn(test, why + lost.getMessage());
                }
            }
            ActiveTests.end(run, Runner.PLATFORM);
            List<Raised> unclaimed = run.heldOnTrust().takeUnclaimed();
            if (!unclaimed.isEmpty()) {
                warn(test, Reports.neverClaimed(unclaimed).toString());
            }
        }
    }

    /** A launcher's listener cannot fail a test, but a crash must not vanish without a word. */
    private static void warn(TestIdentifier test, String text) {
        Console.print(
                "ThrowMatcher: a warning for " + describe(test, sourceOf(test)).name() + "\n" + text + "\n");
    }

    private static boolean isOfEngine(TestIdentifier test, String engine) {
        return test.getUniqueIdObject().getSegments().stream()
                .anyMatch(segment ->
                        segment.getType().equals("engine") && segment.getValue().equals(engine));
    }

    private static void watch(TestRun run, TestIdentifier test, @Nullable MethodSource source) {
        Settings settings = settingsOrSayWhyNot(test.getDisplayName());
        // Under Jupiter, the annotation brings an extension of its own.
        boolean isJupiter = isOfEngine(test, "junit-jupiter");
        if ((isJupiter && settings.lostExceptions() == LostExceptions.IGNORE) || !settings.enabled()) {
            return;
        }
        TestMethod name = describe(test, source);
        Method method = name.method();
        Class<?> type = source == null || method == null ? null : source.getJavaClass();
        Policy policy = Policies.of(type, null, method, settings.lostExceptions());
        if (!(isJupiter && policy.isAnnotated())) {
            LostExceptionCheck.begin(run, policy.withoutBeans(), ContextHooks.NONE, () -> settings, name);
        }
    }

    /** A launcher's listener cannot fail a test, so a misspelt property is told in the summary. */
    private static Settings settingsOrSayWhyNot(@Nullable String test) {
        try {
            return RunSettings.get();
        } catch (RuntimeException refused) {
            String reason = String.valueOf(
                    NestedExceptionUtils.getMostSpecificCause(refused).getMessage());
            RunSummary.current().begin(Settings.DEFAULT);
            RunSummary.record(summary -> summary.add(new BlindSpot(reason, "correct the property"), test));
            return Settings.DEFAULT;
        }
    }

    private static @Nullable MethodSource sourceOf(TestIdentifier test) {
        return test.getSource().orElse(null) instanceof MethodSource source ? source : null;
    }

    private static TestMethod describe(TestIdentifier test, @Nullable MethodSource source) {
        Method method = javaMethodOf(source);
        if (source == null) {
            return new TestMethod(test.getDisplayName(), null);
        }
        return method == null
                ? new TestMethod(ClassUtils.getShortName(source.getClassName()) + "." + source.getMethodName(), null)
                : TestMethod.of(source.getJavaClass(), method);
    }

    /** Spock, for one, names methods that its classes do not have. */
    private static @Nullable Method javaMethodOf(@Nullable MethodSource source) {
        try {
            return source == null ? null : source.getJavaMethod();
        } catch (RuntimeException noSuchMethod) {
            return null;
        }
    }
}
