package io.github.throwmatcher.internal.verdict;

import io.github.throwmatcher.internal.core.Outcome;
import io.github.throwmatcher.internal.core.Result;
import io.github.throwmatcher.internal.support.Deadline;
import java.lang.reflect.Method;
import java.util.function.Consumer;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** The context that an {@code ApplicationContextRunner} hands over. It holds its start-up failure, and throws nothing. */
record ContextResult(Object context) implements Result {
    static final String TYPE = "org.springframework.boot.test.context.assertj.ApplicationContextAssertProvider";

    @Override
    public void watch(Consumer<Outcome> watcher, Deadline deadline) {
        Method failureOf = ClassUtils.getMethod(
                ClassUtils.resolveClassName(TYPE, context.getClass().getClassLoader()), "getStartupFailure");
        watcher.accept(
                ReflectionUtils.invokeMethod(failureOf, context) instanceof Throwable failure
                        ? new Outcome.Failed(failure)
                        : new Outcome.Completed(context));
    }

    @Override
    public String toString() {
        return "the start-up of the returned context";
    }
}
