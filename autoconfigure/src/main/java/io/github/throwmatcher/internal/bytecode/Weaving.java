package io.github.throwmatcher.internal.bytecode;

import io.github.throwmatcher.internal.support.Agent;
import io.github.throwmatcher.internal.support.Spies;
import io.github.throwmatcher.internal.support.Stacks;
import java.io.IOException;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.UnmodifiableClassException;
import java.lang.reflect.Method;
import java.nio.charset.StandardCharsets;
import java.security.ProtectionDomain;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.asm.Type;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/**
 * Puts calls of our {@link Advice} into the methods of other classes, through a Java agent. A hook point on
 * {@code ThreadPoolExecutor.execute} makes that method behave like this:
 *
 * <pre>{@code
 * public void execute(Runnable task) {
 *     Advice.Exit exit = advice.enter(new Invocation(this, task)); // Skipped while nothing follows threads.
 *     try {
 *         // The JDK's own code, unchanged.
 *     } finally {
 *         exit.leave(result, thrown);
 *     }
 * }
 * }</pre>
 *
 * <p>There is one for the JVM. It keeps the points woven, whatever other agent rewrites their classes before or afterwards.
 */
public final class Weaving implements ClassFileTransformer {

    private static @Nullable Weaving instance;
    private static volatile boolean aroundMockito;

    private final List<HookPoint> numbered = new CopyOnWriteArrayList<>();
    private final Map<String, Map<Integer, HookPoint>> byClass = new ConcurrentHashMap<>();
    private final Set<String> stale = ConcurrentHashMap.newKeySet();
    private final Set<String> essential = ConcurrentHashMap.newKeySet();
    private final Map<String, Throwable> unwoven = new ConcurrentHashMap<>();
    private final BridgeClass bridge;
    private volatile @Nullable Listener failures;

    /** Hears of what goes wrong. Neither kind of error ever reaches the application. */
    public interface Listener {

        /** A class from the tables of hook points could not be woven, and stays so. */
        void inWeaving(Throwable failure);

        /** Advice has thrown, in this one call. */
        void inAdvice(Invocation call, Throwable failure);
    }

    private Weaving() throws IOException, ReflectiveOperationException {
        this.bridge = BridgeClass.define(this::advise);
        // A class that is first loaded inside a transformer is not transformed, so the weaver is loaded now.
        HookPoint rehearsal = new HookPoint(Opener.class.getName(), "apply", call -> null);
        new ClassWeaver(JdkAccess.bytesOf(Opener.class), Map.of(0, rehearsal)).weave(bridge.internalName());
        Agent.instrumentation().addTransformer(this, true);
    }

    /** The first call attaches the agent, and throws {@link IllegalStateException} if the JVM refuses. */
    public static synchronized Weaving get() {
        try {
            if (instance == null) {
                instance = new Weaving();
            }
            return instance;
        } catch (IOException | ReflectiveOperationException failure) {
            throw new IllegalStateException(failure);
        }
    }

    /**
     * Mockito weaves the same classes. Where its advice lies inside ours, a mock's method is entered though it may not run. If the real method
     * does run, Mockito calls it once more, and for that call this is false.
     */
    public static boolean mayBeStubbed(Object receiver) {
        return aroundMockito
                && Spies.isMockOrSpy(receiver)
                && !Stacks.nearestClass(name -> false).startsWith("org.mockito.");
    }

    /**
     * Advice for whichever class implements the methods for a given object. That class is woven when it is first met. If
     * that fails, the consumer throws for every object of the class.
     */
    public static Consumer<Object> forImplementers(Advice advice, Method... methods) {
        ClassValue<Optional<Throwable>> failure = new ClassValue<>() {
            @Override
            protected Optional<Throwable> computeValue(Class<?> type) {
                return Weaving.get().weaveImplementers(type, advice, methods);
            }
        };
        return object -> failure.get(object.getClass()).ifPresent(cause -> {
            throw new IllegalStateException(object.getClass().getName() + " could not be woven", cause);
        });
    }

    public void tell(Listener listener) {
        failures = listener;
    }

    /** Advice runs only while this is above zero. */
    public AtomicInteger users() {
        return bridge.users();
    }

    /**
     * Weaves the points. Classes that are loaded already are rewritten, and the others are woven if and when the JVM loads them,
     * which costs far less. Only the JDK's are loaded now, since one that a transformer loads would never be woven.
     */
    public synchronized void add(List<HookPoint> points) {
        points.forEach(this::register);
        for (HookPoint point : points) {
            if (!point.isOptional()
                    && essential.add(internalName(point))
                    && point.className().startsWith("java.")) {
                ClassUtils.resolveClassName(point.className(), null);
            }
        }
        Set<String> names = points.stream().map(HookPoint::className).collect(Collectors.toSet());
        rewrite(Arrays.<Class<?>>stream(Agent.instrumentation().getAllLoadedClasses())
                .filter(type -> names.contains(type.getName())));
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
        } catch (RuntimeException | LinkageError failure) { // The JVM would swallow it.
            unwoven.put(name, failure);
            Listener listener = failures;
            if (listener != null && essential.contains(name)) {
                listener.inWeaving(failure);
            }
            return null;
        }
    }

    private synchronized Optional<Throwable> weaveImplementers(Class<?> type, Advice advice, Method[] methods) {
        Set<Class<?>> owners = new LinkedHashSet<>();
        for (Method method : methods) {
            Class<?> owner = Objects.requireNonNull(
                            ReflectionUtils.findMethod(type, method.getName(), method.getParameterTypes()))
                    .getDeclaringClass();
            register(new HookPoint(owner.getName(), method.getName() + "/" + method.getParameterCount(), advice));
            owners.add(owner);
        }
        try {
            rewrite(owners.stream());
        } catch (IllegalStateException | LinkageError failure) {
            return Optional.of(failure);
        }
        return owners.stream()
                .map(owner -> unwoven.get(Type.getInternalName(owner)))
                .filter(Objects::nonNull)
                .findFirst();
    }

    /** Rewrites those of the classes that have got a hook point since they were last woven. */
    private void rewrite(Stream<Class<?>> loaded) {
        try {
            Agent.instrumentation()
                    .retransformClasses(loaded.filter(type -> stale.contains(Type.getInternalName(type)))
                            .toArray(Class<?>[]::new));
        } catch (UnmodifiableClassException refused) {
            throw new IllegalStateException(refused);
        }
    }

    /** A method may have any number of different pieces of advice, and has each of them once. */
    private void register(HookPoint point) {
        String name = internalName(point);
        Map<Integer, HookPoint> points = new LinkedHashMap<>(byClass.getOrDefault(name, Map.of()));
        if (!points.containsValue(point)) {
            points.put(numbered.size(), point);
            numbered.add(point);
            byClass.put(name, points);
            stale.add(name);
        }
    }

    private static String internalName(HookPoint point) {
        return point.className().replace('.', '/');
    }

    private @Nullable Object advise(int point, @Nullable Object[] values) {
        Invocation call = new Invocation(Arrays.asList(values));
        try {
            Advice.Exit exit = numbered.get(point).advice().enter(call);
            return exit == null ? null : new Guarded(call, exit);
        } catch (Throwable failure) {
            report(call, failure);
            return null;
        }
    }

    /** An {@link Advice.Exit} in the JDK's types, which are all that the bridge knows. What the advice throws is only reported. */
    private final class Guarded
            implements BiConsumer<@Nullable Object, @Nullable Throwable>, UnaryOperator<@Nullable Object> {

        private final Invocation call;
        private final Advice.Exit exit;

        Guarded(Invocation call, Advice.Exit exit) {
            this.call = call;
            this.exit = exit;
        }

        @Override
        public void accept(@Nullable Object result, @Nullable Throwable thrown) {
            try {
                exit.leave(result, thrown);
            } catch (Throwable failure) {
                report(call, failure);
            }
        }

        @Override
        public @Nullable Object apply(@Nullable Object value) {
            try {
                return exit.inside(value);
            } catch (Throwable failure) {
                report(call, failure);
                return value;
            }
        }
    }

    private void report(Invocation call, Throwable failure) {
        Listener listener = failures;
        if (listener != null) {
            listener.inAdvice(call, failure);
        }
    }
}
