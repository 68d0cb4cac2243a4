package io.github.throwmatcher.internal.context;

import io.github.throwmatcher.internal.support.PrivateField;
import java.lang.ref.WeakReference;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Keeps a wrapper around the value of one private field. It holds the owner weakly, so a prototype bean can go. */
public final class FieldHook implements TemporaryHooks.Hook {

    /** What takes the place of the application's value. */
    public interface Wrapper {
        @Nullable
        Object own();
    }

    private final WeakReference<Object> owner;
    private final PrivateField field;
    private final boolean wrapsNull;
    private final Function<@Nullable Object, Wrapper> wrapping;

    /** @param wrapsNull such a wrapper then stays: Spring reads its fields twice, and a null in between would break it */
    public FieldHook(
            Object owner, PrivateField field, boolean wrapsNull, Function<@Nullable Object, Wrapper> wrapping) {
        this.owner = new WeakReference<>(owner);
        this.field = field;
        this.wrapsNull = wrapsNull;
        this.wrapping = wrapping;
    }

    @Override
    public boolean isInPlace() {
        Object value = value();
        return value instanceof Wrapper || (value == null && !wrapsNull) || isOrphan();
    }

    @Override
    public void install() {
        set(wrapping.apply(value()));
    }

    @Override
    public boolean shows() {
        return value() instanceof Wrapper wrapper && wrapper.own() != null;
    }

    @Override
    public void remove() {
        if (value() instanceof Wrapper wrapper) {
            set(wrapper.own());
        }
    }

    @Override
    public boolean isOrphan() {
        return owner.refersTo(null);
    }

    private @Nullable Object value() {
        Object target = owner.get();
        return target == null ? null : field.get(target);
    }

    private void set(@Nullable Object value) {
        Object target = owner.get();
        if (target != null) {
            field.set(target, value);
        }
    }
}
