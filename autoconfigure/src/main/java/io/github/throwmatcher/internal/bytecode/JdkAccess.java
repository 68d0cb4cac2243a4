package io.github.throwmatcher.internal.bytecode;

import io.github.throwmatcher.internal.support.Agent;
import io.github.throwmatcher.internal.support.ByName;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.ClassPathResource;
import org.springframework.util.ClassUtils;

/**
 * Private access to {@code java.util.concurrent}. The package is opened to the module of a throw-away class loader, so
 * the application's reflection is refused just as before.
 */
public final class JdkAccess {

    private static final Function<Class<?>, MethodHandles.Lookup> OPENER = open();

    private JdkAccess() {}

    /** Reads a field of a class in that package, which is named as in {@code CompletableFuture$AltResult}. */
    public static Function<Object, @Nullable Object> field(String className, String name) {
        try {
            Class<?> owner = Class.forName("java.util.concurrent." + className, false, null);
            VarHandle field = lookupIn(owner).unreflectVarHandle(owner.getDeclaredField(name));
            return object -> field.get(object);
        } catch (ReflectiveOperationException moved) {
            throw new IllegalStateException(className + " has no field '" + name + "'", moved);
        }
    }

    static MethodHandles.Lookup lookupIn(Class<?> type) {
        return OPENER.apply(type);
    }

    static byte[] bytesOf(Class<?> type) throws IOException {
        return new ClassPathResource(ClassUtils.getClassFileName(type), type).getContentAsByteArray();
    }

    @SuppressWarnings("unchecked")
    private static Function<Class<?>, MethodHandles.Lookup> open() {
        try {
            Class<?> opener = ByName.define(bytesOf(Opener.class), null);
            Map<String, Set<Module>> opens = Map.of(Executor.class.getPackageName(), Set.of(opener.getModule()));
            Agent.instrumentation()
                    .redefineModule(Executor.class.getModule(), Set.of(), Map.of(), opens, Set.of(), Map.of());
            return (Function<Class<?>, MethodHandles.Lookup>)
                    opener.getConstructor().newInstance();
        } catch (IOException | ReflectiveOperationException failure) {
            throw new IllegalStateException("java.util.concurrent could not be opened", failure);
        }
    }
}
