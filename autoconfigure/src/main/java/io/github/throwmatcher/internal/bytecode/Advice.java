package io.github.throwmatcher.internal.bytecode;

import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs when a woven method is entered or, for a constructor, when that has ended. */
public interface Advice {

    /** Returns null if the method's end is of no interest. */
    @Nullable
    Exit enter(Invocation call);

    /** Tells the listener of each exception that the method catches. The hook point has to ask for {@link HookPoint#CAUGHT}. */
    static Exit onCaught(Consumer<Throwable> listener) {
        return new Exit() {
            @Override
            public @Nullable Object inside(@Nullable Object caught) {
                listener.accept((Throwable) Objects.requireNonNull(caught));
                return caught;
            }

            @Override
            public void leave(@Nullable Object result, @Nullable Throwable thrown) {}
        };
    }

    /** Tells the listener of the exception with which the method ends, if it ends with one. */
    static Exit onThrown(Consumer<Throwable> listener) {
        return (result, thrown) -> Optional.ofNullable(thrown).ifPresent(listener);
    }

    interface Exit {

        /** The result is null unless it is an object or a boolean. */
        void leave(@Nullable Object result, @Nullable Throwable thrown);

        /** Is shown each value inside the method that the {@link HookPoint} asks for, and returns what the method is to go on with. */
        default @Nullable Object inside(@Nullable Object value) {
            return value;
        }
    }
}
