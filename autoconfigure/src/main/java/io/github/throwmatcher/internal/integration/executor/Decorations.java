package io.github.throwmatcher.internal.integration.executor;

import io.github.throwmatcher.internal.capture.BlindSpot;
import io.github.throwmatcher.internal.capture.TrackedWork;
import io.github.throwmatcher.internal.reflect.Code;
import io.github.throwmatcher.internal.reflect.PrivateField;
import io.github.throwmatcher.internal.support.FinalFieldRefusedException;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ReflectionUtils;

/**
 * Sees past a task decorator that logs and swallows.
 *
 * <p>A decorator has to get the application's very task, so nothing can be put around that beforehand. Instead, where
 * the code that the decorator returned could catch, its reference to the task is pointed at a stand-in that notes the
 * exception. A decoration that cannot catch is left as it is.
 */
final class Decorations {

    private static final int MOST_LAYERS = 16;

    private final Runnable task;
    private final Runnable standIn;
    private boolean inSight;

    private Decorations(Runnable task, Consumer<Throwable> noting) {
        this.task = task;
        this.standIn = new Noting(task, noting);
    }

    /** Returns the decoration to run. */
    static Runnable seePast(Runnable decorated, Runnable task, Consumer<Throwable> noting, TrackedWork work) {
        if (task instanceof Future || task instanceof CompletableFuture.AsynchronousCompletionTask) {
            return decorated; // These never throw.
        }
        Decorations decorations = new Decorations(task, noting);
        Object watched;
        try {
            watched = decorations.watch(decorated, false, 0);
        } catch (FinalFieldRefusedException refused) {
            work.cannotFollow(BlindSpot.ofBrokenHook("a task decorator that may swallow", refused));
            return decorated;
        } catch (ReflectiveOperationException | RuntimeException closed) {
            watched = decorated;
            decorations.inSight = false;
        }
        if (!decorations.inSight && mayHide(decorated)) {
            work.cannotFollow(new BlindSpot(
                    work.name()
                            + " went into a decorator that may swallow its exception, and that keeps the task out of reach",
                    "let the decorator call the task's run() itself, or make the work an @Async method"));
        }
        return (Runnable) watched;
    }

    @SuppressWarnings("ReferenceEquality")
    private Object watch(Object layer, boolean hidden, int depth) throws ReflectiveOperationException {
        if (layer == task) {
            inSight = true;
            return hidden ? standIn : task;
        }
        List<Field> fields = fieldsOf(layer);
        @Nullable Object[] values = new Object[fields.size()];
        boolean changed = false;
        for (int i = 0; i < values.length; i++) {
            Object value = fields.get(i).get(layer);
            boolean isLayer = depth < MOST_LAYERS && (value instanceof Runnable || value instanceof Callable);
            values[i] = value != null && isLayer ? watch(value, hidden || mayHide(layer), depth + 1) : value;
            changed |= values[i] != value;
        }
        return changed ? with(layer, fields, values) : layer;
    }

    private static boolean mayHide(Object layer) {
        Code code = Code.of(layer);
        return code.mayCatch() || !code.calls("run", "call");
    }

    private static List<Field> fieldsOf(Object layer) {
        List<Field> fields = new ArrayList<>();
        ReflectionUtils.doWithFields(
                layer.getClass(),
                fields::add,
                field -> !Modifier.isStatic(field.getModifiers()) && field.trySetAccessible());
        return fields;
    }

    /** The fields of a lambda or a record cannot be set, but its constructor takes just those. */
    @SuppressWarnings("ReferenceEquality")
    private static Object with(Object layer, List<Field> fields, @Nullable Object[] values)
            throws ReflectiveOperationException {
        Class<?> type = layer.getClass();
        if (type.isHidden() || type.isRecord()) {
            return ReflectionUtils.accessibleConstructor(
                            type, fields.stream().map(Field::getType).toArray(Class<?>[]::new))
                    .newInstance(values);
        }
        for (int i = 0; i < values.length; i++) {
            if (fields.get(i).get(layer) != values[i]) {
                PrivateField.of(fields.get(i)).set(layer, values[i]);
            }
        }
        return layer;
    }

    private record Noting(Runnable task, Consumer<Throwable> noting) implements Runnable {

        @Override
        public void run() {
            try {
                task.run();
            } catch (Throwable failure) {
                noting.accept(failure);
                throw failure;
            }
        }

        @Override
        public String toString() {
            return task.toString();
        }
    }
}
