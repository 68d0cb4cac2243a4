package io.github.throwmatcher.internal.bytecode;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One call of a woven method: its receiver and its first four arguments. Of primitives, only a long is passed. */
public record Invocation(List<@Nullable Object> values) {

    public Object self() {
        return Objects.requireNonNull(values.get(0), "a static method has no receiver");
    }

    public @Nullable Object argument(int index) {
        return values.get(index + 1);
    }

    /** Returns an argument that the method's callers never leave null. */
    public <T> T argument(int index, Class<T> type) {
        return type.cast(Objects.requireNonNull(argument(index)));
    }

    /** The receiver and those arguments that are not null. */
    public Stream<Object> objects() {
        return values.stream().filter(Objects::nonNull);
    }
}
