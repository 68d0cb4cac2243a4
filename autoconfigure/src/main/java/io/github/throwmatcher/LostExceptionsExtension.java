package io.github.throwmatcher;

import io.github.throwmatcher.internal.assertion.lost.Guard;
import io.github.throwmatcher.internal.background.thread.weave.Invocation;
import io.github.throwmatcher.internal.capture.Capture;
import io.github.throwmatcher.internal.context.Installation;
import io.github.throwmatcher.internal.context.LostExceptions;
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

/** Watches an annotated test that {@link LostExceptionsListener} does not reach, and any annotated test's dynamic tests. */
final class LostExceptionsExtension implements BeforeEachCallback, AfterEachCallback, InvocationInterceptor {

    private static final Namespace OURS = Namespace.create(LostExceptionsExtension.class);

    @Override
    public void beforeEach(ExtensionContext test) {
        Object instance = test.getRequiredTestInstance();
        Method method = test.getRequiredTestMethod();
        TestContextManager spring = springsManager(test);
        Guard guard = null;
        if (spring == null) {
            guard = Guard.open(
                    Policies.of(instance, method, LostExceptions.IGNORE),
                    Installation.NONE,
                    instance.getClass(),
                    method);
        } else if (spring.getTestExecutionListeners().stream().noneMatch(LostExceptionsListener.class::isInstance)) {
            guard = LostExceptionsListener.open(spring.getTestContext(), instance, method);
        }
        if (guard != null) {
            test.getStore(OURS).put(Guard.class, guard);
        }
    }

    @Override
    public <T extends @Nullable Object> T interceptTestFactoryMethod(
            Invocation<T> factory, ReflectiveInvocationContext<Method> method, ExtensionContext test) throws Throwable {
        Capture capture = Capture.current();
        if (capture != null) {
            test.getStore(OURS).put(Capture.class, capture);
        }
        return factory.proceed();
    }

    @Override
    public void interceptDynamicTest(
            Invocation<@Nullable Void> body, DynamicTestInvocationContext dynamic, ExtensionContext test)
            throws Throwable {
        Capture outer = Capture.current();
        Capture.restore(test.getStore(OURS).get(Capture.class, Capture.class));
        try {
            body.proceed();
        } finally {
            Capture.restore(outer);
        }
    }

    @Override
    public void afterEach(ExtensionContext test) {
        Guard guard = test.getStore(OURS).remove(Guard.class, Guard.class);
        if (guard != null) {
            guard.end(test.getExecutionException().orElse(null));
        }
    }

    private static @Nullable TestContextManager springsManager(ExtensionContext test) {
        ExtensionContext.Store store = test.getRoot().getStore(Namespace.create(SpringExtension.class));
        return store.get(test.getRequiredTestClass(), TestContextManager.class);
    }
}
