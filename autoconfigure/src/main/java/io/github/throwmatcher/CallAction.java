package io.github.throwmatcher;

import io.github.throwmatcher.internal.support.Action;
import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;

/** Hands a call to the engine, which knows none of the public types. */
record CallAction(Call call) implements Action {

    CallAction {
        Assert.notNull(call, "'call' must not be null");
    }

    @Override
    public boolean returnsValue() {
        return call instanceof ValueCall;
    }

    @Override
    public @Nullable Object perform() throws Throwable {
        if (call instanceof ValueCall<?> valueCall) {
            return valueCall.get();
        }
        call.run();
        return null;
    }

    @Override
    public Class<?> writtenIn() {
        return call.getClass();
    }
}
