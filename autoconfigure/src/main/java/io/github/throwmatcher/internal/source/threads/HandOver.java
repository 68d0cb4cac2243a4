package io.github.throwmatcher.internal.source.threads;

import io.github.throwmatcher.internal.core.UnfinishedWork;
import org.jspecify.annotations.Nullable;

/**
 * The name of a piece of work in a report.
 *
 * @param line the application's frame that led to it, if one is known
 * @param hasRivals whether it is one of several tasks of which only one has to succeed
 */
record HandOver(String kind, StackWalker.@Nullable StackFrame line, boolean hasRivals)
        implements UnfinishedWork.OfClass {

    @Override
    public @Nullable Class<?> handedOverBy() {
        return line == null ? null : line.getDeclaringClass();
    }

    @Override
    public String toString() {
        if (line == null) {
            return kind;
        }
        return "%s, handed over at %s.%s(%s:%d)"
                .formatted(kind, line.getClassName(), line.getMethodName(), line.getFileName(), line.getLineNumber());
    }
}
