package io.github.throwmatcher.internal.background.thread.weave;

import java.io.IOException;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.UnmodifiableClassException;
import java.nio.charset.StandardCharsets;
import java.security.ProtectionDomain;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.asm.Type;

/** Keeps hook points woven, whatever other agent rewrites their classes before or afterwards. */
public final class Weaving implements ClassFileTransformer {

    private final List<HookPoint> numbered = new CopyOnWriteArrayList<>();
    private final Map<String, Map<Integer, HookPoint>> byClass = new ConcurrentHashMap<>();
    private final Set<String> stale = ConcurrentHashMap.newKeySet();
    private final Consumer<Throwable> onFailure;
    private final BridgeClass bridge;
    private volatile boolean aroundMockito;

    /** @param onFailure is told of a class that could not be woven, and of advice that threw */
    public Weaving(Consumer<Throwable> onFailure) throws IOException, ReflectiveOperationException {
        this.onFailure = onFailure;
        this.bridge = BridgeClass.define(this::advise);
        // A class that is first loaded inside a transformer is not transformed, so the weaver is loaded now.
        HookPoint rehearsal = new HookPoint(Opener.class.getName(), "apply", call -> null);
        new ClassWeaver(JdkAccess.bytesOf(Opener.class), Map.of(0, rehearsal)).weave(bridge.internalName());
        Agent.instrumentation().addTransformer(this, true);
    }

    /** Advice runs only while this is above zero. */
    public AtomicInteger users() {
        return bridge.users();
    }

    /** Whether a class had been rewritten by Mockito when it came to be woven. */
    public boolean isAroundMockito() {
        return aroundMockito;
    }

    /** A method that has advice already keeps just that. */
    public synchronized void add(List<HookPoint> points, @Nullable ClassLoader loader)
            throws ClassNotFoundException, UnmodifiableClassException {
        points.forEach(this::register);
        Set<Class<?>> classes = new LinkedHashSet<>();
        for (HookPoint point : points) {
            classes.add(Class.forName(point.className(), false, loader));
        }
        classes.removeIf(type -> !stale.contains(Type.getInternalName(type))); // Woven as they were loaded.
        if (!classes.isEmpty()) {
            Agent.instrumentation().retransformClasses(classes.toArray(Class<?>[]::new));
        }
    }

    @Override
    public byte @Nullable [] transform(
            @Nullable ClassLoader loader,
            @Nullable String name,
            @Nullable Class<?> redefined,
            @Nullable ProtectionDomain domain,
            byte[] classFile) {
        Map<Integer, HookPoint> points = name == null ? null : byClass.get(name);
        if (points == null) {
            return null;
        }
        try {
            stale.remove(name);
            if (new String(classFile, StandardCharsets.ISO_8859_1).contains("org/mockito/")) {
                aroundMockito = true;
            }
            return new ClassWeaver(classFile, points).weave(bridge.internalName());
        } catch (RuntimeException | LinkageError failure) {
            onFailure.accept(failure); // The JVM would swallow it.
            return null;
        }
    }

    private void register(HookPoint point) {
        String name = point.className().replace('.', '/');
        Map<Integer, HookPoint> points = new LinkedHashMap<>(byClass.getOrDefault(name, Map.of()));
        if (points.values().stream().noneMatch(known -> known.method().equals(point.method()))) {
            points.put(numbered.size(), point);
            numbered.add(point);
            byClass.put(name, points);
            stale.add(name);
        }
    }

    private @Nullable BiConsumer<@Nullable Object, @Nullable Throwable> advise(int point, @Nullable Object[] values) {
        try {
            Advice.Exit exit = numbered.get(point).advice().enter(new Invocation(values));
            return exit == null ? null : (result, thrown) -> leave(exit, result, thrown);
        } catch (RuntimeException | LinkageError failure) {
            onFailure.accept(failure);
            return null;
        }
    }

    private void leave(Advice.Exit exit, @Nullable Object result, @Nullable Throwable thrown) {
        try {
            exit.leave(result, thrown);
        } catch (RuntimeException | LinkageError failure) {
            onFailure.accept(failure);
        }
    }
}
