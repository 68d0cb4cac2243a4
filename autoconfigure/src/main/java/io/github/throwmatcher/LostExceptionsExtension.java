package io.github.throwmatcher;

import io.github.throwmatcher.internal.bytecode.Invocation;
import io.github.throwmatcher.internal.context.ContextHooks;
import io.github.throwmatcher.internal.context.LostExceptions;
import io.github.throwmatcher.internal.context.RunSettings;
import io.github.throwmatcher.internal.run.LostExceptionCheck;
import io.github.throwmatcher.internal.run.Policies;
import io.github.throwmatcher.internal.run.Policy;
import io.github.throwmatcher.internal.run.SpringListener;
import io.github.throwmatcher.internal.run.active.ActiveTests;
import io.github.throwmatcher.internal.run.active.Runner;
import io.github.throwmatcher.internal.run.active.TestMethod;
import io.github.throwmatcher.internal.run.active.TestRun;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.DynamicTestInvocationContext;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ExtensionContext.Namespace;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;
import org.springframework.test.context.TestContextManager;
import org.springframework.test.context.junit.jupiter.SpringExtension;

/** Watches an annotated test that Spring's listeners do not reach, and follows any annotated factory's dynamic tests. */
final class LostExceptionsExtension implements BeforeEachCallback, AfterEachCallback, InvocationInterceptor {

    private static final Namespace OURS = Namespace.create(LostExceptionsExtension.class);
    private static final String WATCHED = "watched";
    private static final String FACTORY = "factory";

    @Override
    public void beforeEach(ExtensionContext test) {
        TestContextManager spring = springsManager(test);
        if (spring != null && spring.getTestExecutionListeners().stream().anyMatch(SpringListener.class::isInstance)) {
            return;
        }
        Object instance = test.getRequiredTestInstance();
        Method method = test.getRequiredTestMethod();
        TestRun run = ActiveTests.begin(Runner.ANNOTATION, method.getName(), null);
        run.isOfClass(instance.getClass());
        test.getStore(OURS).put(WATCHED, run);
        if (spring == null) {
            if (!run.isKnownTo(Runner.PLATFORM)) {
                RunSettings.runBegan(run, RunSettings.knownKeys(), test::getConfigurationParameter);
                run.atEnd(RunSettings::runEnded);
            }
            Policy policy = Policies.of(instance.getClass(), instance, method, LostExceptions.IGNORE)
                    .withoutBeans();
            LostExceptionCheck.begin(
                    run, policy, ContextHooks.NONE, RunSettings::get, TestMethod.of(instance.getClass(), method));
        } else {
            SpringListener.watch(run, SpringListener.contextOf(spring.getTestContext()), instance, method);
        }
    }

    @Override
    public <T extends @Nullable Object> T interceptTestFactoryMethod(
            Invocation<T> factory, ReflectiveInvocationContext<Method> method, ExtensionContext test) throws Throwable {
        TestRun run = ActiveTests.current();
        if (run != null && !run.isKnownTo(Runner.PLATFORM)) {
            test.getStore(OURS).put(FACTORY, run); // With no launcher, nobody else hears where its tests run.
        }
        return factory.proceed();
    }

    @Override
    public void interceptDynamicTest(
            Invocation<@Nullable Void> body, DynamicTestInvocationContext dynamic, ExtensionContext test)
            throws Throwable {
        TestRun factory = test.getStore(OURS).get(FACTORY, TestRun.class);
        TestRun run = factory == null ? null : ActiveTests.beginOwn(Runner.ANNOTATION, test.getDisplayName(), factory);
        try {
            body.proceed();
        } finally {
            if (run != null) {
                ActiveTests.end(run, Runner.ANNOTATION);
            }
        }
    }

    @Override
    public void afterEach(ExtensionContext test) {
        TestRun run = test.getStore(OURS).remove(WATCHED, TestRun.class);
        if (run != null) {
            try {
                LostExceptionCheck.end(run, test.getExecutionException().orElse(null));
            } finally {
                ActiveTests.end(run, Runner.ANNOTATION);
            }
        }
    }

    private static @Nullable TestContextManager springsManager(ExtensionContext test) {
        ExtensionContext.Store store = test.getRoot().getStore(Namespace.create(SpringExtension.class));
        return store.get(test.getRequiredTestClass(), TestContextManager.class);
    }
}
