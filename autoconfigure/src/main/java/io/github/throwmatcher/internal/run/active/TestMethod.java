package io.github.throwmatcher.internal.run.active;

import io.github.throwmatcher.internal.bytecode.ClassFiles;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;

/**
 * The test that is watched, as far as its runner knows it.
 *
 * @param method null for a test that is no method, such as a Cucumber scenario
 */
public record TestMethod(String name, @Nullable Method method) {

    public static TestMethod of(Class<?> testClass, Method method) {
        return new TestMethod(ClassUtils.getShortName(testClass) + "." + method.getName(), method);
    }

    public @Nullable Class<?> declaringClass() {
        return method == null ? null : method.getDeclaringClass();
    }

    /** A stack trace that leads an IDE to the test. */
    public StackTraceElement[] location() {
        return method == null ? new StackTraceElement[0] : new StackTraceElement[] {ClassFiles.firstLineOf(method)};
    }
}
