package io.github.throwmatcher.internal.source.threads;

import io.github.throwmatcher.internal.bytecode.CodeFacts;
import io.github.throwmatcher.internal.core.BlindSpot;
import io.github.throwmatcher.internal.support.FinalFieldRefusedException;
import io.github.throwmatcher.internal.support.PrivateField;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.support.AopUtils;
import org.springframework.util.ReflectionUtils;

/**
 * Sees past a task decorator that logs and swallows.
 *
 * <p>A decorator has to get the application's very task, so nothing can be put around that beforehand. Instead, where
 * the code that the decorator returned could catch, its reference to the task is pointed at a stand-in that notes the
 * exception. If that code also looks at the task, the task is woven instead. A decoration that cannot catch is left as it is.
 */
final class Decorations {

    private static final int MOST_LAYERS = 16;

    private final Runnable task;
    private final AnnouncedTask announced;
    private boolean inSight;

    private Decorations(Runnable task, AnnouncedTask announced) {
        this.task = task;
        this.announced = announced;
    }

    /** Returns the decoration to run. */
    static Runnable seePast(Runnable decorated, Runnable task, AnnouncedTask announced) {
        if (task instanceof Future || task instanceof CompletableFuture.AsynchronousCompletionTask) {
            return decorated; // These never throw.
        }
        Decorations decorations = new Decorations(task, announced);
        Object watched;
        try {
            watched = decorations.watch(decorated, false, false, 0);
        } catch (FinalFieldRefusedException refused) {
            announced.whenStarted(
                    work -> work.cannotFollow(BlindSpot.ofBrokenHook("a task decorator that may swallow", refused)));
            return decorated;
        } catch (ReflectiveOperationException | RuntimeException closed) {
            watched = decorated;
            decorations.inSight = false;
        }
        if (!decorations.inSight && mayHide(decorated)) {
            announced.whenStarted(work -> work.cannotFollow(new BlindSpot(
                    work.name()
                            + " went into a decorator that may swallow its exception, and that keeps the task out of reach",
                    "let the decorator call the task's run() itself, or make the work an @Async method")));
        }
        return (Runnable) watched;
    }

    @SuppressWarnings("ReferenceEquality")
    private Object watch(Object layer, boolean hidden, boolean lookedAt, int depth)
            throws ReflectiveOperationException {
        if (layer == task) {
            inSight = true;
            if (hidden && lookedAt && TaskBodies.canWatch(task)) {
                TaskBodies.watch(task);
                return task;
            }
            return hidden ? standInFor(task, announced::fail) : task;
        }
        List<Field> fields = fieldsOf(layer);
        @Nullable Object[] values = new Object[fields.size()];
        boolean changed = false;
        for (int i = 0; i < values.length; i++) {
            Object value = fields.get(i).get(layer);
            boolean isLayer = depth < MOST_LAYERS && (value instanceof Runnable || value instanceof Callable);
            values[i] = value != null && isLayer
                    ? watch(value, hidden || mayHide(layer), CodeFacts.of(layer).looksAtItsTask(), depth + 1)
                    : value;
            changed |= values[i] != value;
        }
        return changed ? with(layer, fields, values) : layer;
    }

    private static boolean mayHide(Object layer) {
        CodeFacts code = CodeFacts.of(layer);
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

    /** The stand-in has the task's interfaces, and is equal to it, so that it serves where the task is a lambda that is looked at. */
    private static Runnable standInFor(Runnable task, Consumer<Throwable> noting) {
        Class<?>[] interfaces =
                task.getClass().isHidden() ? task.getClass().getInterfaces() : new Class<?>[] {Runnable.class};
        InvocationHandler handler = (standIn, method, arguments) -> {
            if (ReflectionUtils.isEqualsMethod(method) && standIn == arguments[0]) {
                return true;
            }
            try {
                return AopUtils.invokeJoinpointUsingReflection(
                        task, method, arguments == null ? new Object[0] : arguments);
            } catch (Throwable failure) {
                if (method.getName().equals("run")) {
                    noting.accept(failure);
                }
                throw failure;
            }
        };
        return (Runnable) Proxy.newProxyInstance(task.getClass().getClassLoader(), interfaces, handler);
    }
}
