package io.github.throwmatcher.internal.source.messages;

import io.github.throwmatcher.internal.context.ContextHooks;
import io.github.throwmatcher.internal.context.Follow;
import io.github.throwmatcher.internal.context.Unfollow;
import io.github.throwmatcher.internal.context.UnhookedContexts;
import io.github.throwmatcher.internal.core.BlindSpot;
import io.github.throwmatcher.internal.core.DebugLog;
import io.github.throwmatcher.internal.support.PrivateField;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.context.Lifecycle;

/**
 * The listener containers of one context and one broker.
 *
 * <p>By default no hook may be noticeable: each bean keeps its class, and start-up writes no final field. A set-up that cannot be
 * hooked like that is hooked only where {@code throwmatcher.follow} names the broker.
 */
public final class Listeners<C> {

    /** Those of every open context, since a listener of another cached context may take a message. */
    private static final Set<Listeners<?>> OF_CONTEXTS = ConcurrentHashMap.newKeySet();

    private final List<Supplier<Collection<? extends C>>> registries = new CopyOnWriteArrayList<>();
    private final Set<C> others = Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));
    private final ContextHooks contextHooks;
    private final Follow broker;
    private final Consumer<C> hook;

    public Listeners(ContextHooks contextHooks, Follow broker, String name, Consumer<C> hook) {
        this.contextHooks = contextHooks;
        this.broker = broker;
        this.hook = container -> {
            try {
                hook.accept(container);
            } catch (RuntimeException | LinkageError failure) {
                contextHooks.cannotFollowBackground(BlindSpot.ofBrokenHook("a " + name + " listener", failure));
            }
        };
    }

    /** The listeners of this broker in each open context that has hooks. */
    @SuppressWarnings("unchecked") // One broker has one type of container.
    public static <C> Stream<Listeners<C>> ofAllContexts(Follow broker) {
        return OF_CONTEXTS.stream()
                .filter(listeners -> listeners.broker == broker)
                .map(listeners -> (Listeners<C>) listeners);
    }

    /** The running containers of this broker in the context of the call that the current thread works for. */
    public static <C extends Lifecycle> Stream<C> runningForCall(Follow broker) {
        return Listeners.<C>ofAllContexts(broker)
                .filter(Listeners::areOfRunningCall)
                .flatMap(Listeners::all)
                .filter(Lifecycle::isRunning);
    }

    /** The running containers of contexts that have no hooks at all, such as one from an {@code ApplicationContextRunner}. */
    public static <C extends Lifecycle> Stream<C> runningWithoutHooks(Class<?> registryType, Class<C> containerType) {
        return UnhookedContexts.all()
                .flatMap(beans -> Stream.concat(
                        UnhookedContexts.existing(beans, containerType),
                        UnhookedContexts.existing(beans, registryType)
                                .flatMap(registry -> containersIn(registry).values().stream())))
                .map(containerType::cast)
                .filter(Lifecycle::isRunning);
    }

    public boolean areFollowed() {
        return contextHooks.settings().follows(broker);
    }

    /** Whether {@code throwmatcher.follow} names the broker, and so allows hooks that a test could notice. */
    public boolean areAskedFor() {
        return contextHooks.settings().asksFor(broker);
    }

    /** Whether the call or the test that the current thread works for belongs to the same context. */
    public boolean areOfRunningCall() {
        return ContextHooks.ofRunningCall().equals(contextHooks);
    }

    public Stream<C> all() {
        return Stream.<C>concat(
                        registries.stream().flatMap(registry -> registry.get().stream()), List.copyOf(others).stream())
                .distinct();
    }

    /** Adds and hooks a container that is a bean, or that a factory has just made. */
    public void add(C container) {
        if (areFollowed()) {
            others.add(container);
            hook.accept(container);
        }
    }

    /** A registry gets its containers late. They are hooked by {@link #hookAll}, or at once where the broker is asked for. */
    @SuppressWarnings("unchecked")
    public void addRegistry(Object registry) {
        if (!areFollowed()) {
            DebugLog.skipped(broker.word() + " listeners", Unfollow.KEY + " leaves them out");
            return;
        }
        if (areAskedFor()) {
            Map<String, C> hooking = new ConcurrentHashMap<>() {
                @Override
                public @Nullable C put(String id, C container) {
                    hook.accept(container);
                    return super.put(id, container);
                }
            };
            ((Map<String, C>) containersIn(registry)).forEach(hooking::put);
            fieldOf(registry).set(registry, hooking);
        }
        registries.add(((Map<String, C>) containersIn(registry))::values);
    }

    /** Hooks each container that has no hook yet. */
    public void hookAll() {
        all().forEach(hook);
    }

    /** For the time when the context's singletons exist, and no container has started yet. */
    public void contextReady() {
        hookAll();
        OF_CONTEXTS.add(this);
    }

    public void contextClosed() {
        OF_CONTEXTS.remove(this);
    }

    /** From the field, since calling a spy would be an interaction. A mock has no containers. */
    private static Map<String, ?> containersIn(Object registry) {
        @SuppressWarnings("unchecked")
        Map<String, ?> containers = (Map<String, ?>) fieldOf(registry).get(registry);
        return containers == null ? Map.of() : containers;
    }

    private static PrivateField fieldOf(Object registry) {
        return PrivateField.of(registry.getClass(), "listenerContainers");
    }
}
