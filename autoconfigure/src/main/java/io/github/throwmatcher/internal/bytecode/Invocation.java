package io.github.throwmatcher.internal.bytecode;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One call of a woven method: its receiver and its first four arguments. Of primitives, only a long is passed. */
public final class Invocation {

    private final @Nullable Object[] values;

    Invocation(@Nullable Object[] values) {
        this.values = values;
    }

    public Object self() {
        return Objects.requireNonNull(values[0], "a static method has no receiver");
    }

    public @Nullable Object argument(int index) {
        return values[index + 1];
    }

    /** For an argument that the method's callers never leave null. */
    public <T> T argument(int index, Class<T> type) {
        return type.cast(Objects.requireNonNull(argument(index)));
    }

    /** The receiver and those arguments that are not null. */
    public Stream<Object> objects() {
        return Arrays.stream(values).filter(Objects::nonNull);
    }
}
