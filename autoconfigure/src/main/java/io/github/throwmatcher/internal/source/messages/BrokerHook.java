package io.github.throwmatcher.internal.source.messages;

import io.github.throwmatcher.internal.context.BeanHook;
import io.github.throwmatcher.internal.context.ContextHooks;
import io.github.throwmatcher.internal.context.Follow;
import io.github.throwmatcher.internal.context.Settings;
import io.github.throwmatcher.internal.context.Unfollow;
import io.github.throwmatcher.internal.context.UnhookedContexts;
import io.github.throwmatcher.internal.core.BlindSpot;
import io.github.throwmatcher.internal.core.DebugLog;
import io.github.throwmatcher.internal.support.ByName;
import io.github.throwmatcher.internal.support.PrivateField;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.context.Lifecycle;

/**
 * The hook on one broker in one context. It keeps the context's listener containers, and hooks each before it starts.
 *
 * <p>By default no hook may be noticeable: each bean keeps its class, and start-up writes no final field. A set-up that cannot
 * be hooked like that is hooked only where {@code throwmatcher.follow} names the broker.
 *
 * @param <C> the broker's type of listener container
 */
public abstract class BrokerHook<C extends Lifecycle> implements BeanHook {

    /** Those of every open context, since a listener of another cached context may take a message. */
    private static final Set<BrokerHook<?>> OF_CONTEXTS = ConcurrentHashMap.newKeySet();

    private final List<Map<String, C>> registries = new CopyOnWriteArrayList<>();
    private final Set<C> others = Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));
    private final ContextHooks contextHooks;
    private final Broker<C> broker;

    /** One broker: its word in the settings, the types of its registry of listeners and of its containers, and Spring's package for it. */
    public record Broker<C extends Lifecycle>(
            Follow word, Class<?> registry, Class<? extends C> container, String library) {

        private boolean hasTypeOf(Object bean) {
            return ByName.supertypesOf(bean.getClass()).stream().anyMatch(name -> name.startsWith(library));
        }

        /** This broker's hook in each open context. */
        @SuppressWarnings("unchecked") // One broker has one type of container.
        public Stream<BrokerHook<C>> inAllContexts() {
            return OF_CONTEXTS.stream()
                    .filter(listeners -> listeners.broker.equals(this))
                    .map(listeners -> (BrokerHook<C>) listeners);
        }

        /** The running containers in the context of the call that the current thread works for. */
        public Stream<C> runningForCall() {
            return inAllContexts().filter(BrokerHook::areOfRunningCall).flatMap(BrokerHook::running);
        }

        /** The running containers of contexts that have no hooks at all, such as one from an {@code ApplicationContextRunner}. */
        public Stream<C> runningWithoutHooks() {
            return UnhookedContexts.all()
                    .flatMap(beans -> Stream.concat(
                            UnhookedContexts.existing(beans, container),
                            UnhookedContexts.existing(beans, registry)
                                    .flatMap(each -> containersIn(each).values().stream())))
                    .filter(container::isInstance)
                    .<C>map(container::cast)
                    .filter(Lifecycle::isRunning);
        }

        /** Reads the field, since calling a spy would be an interaction. A mock has no containers. */
        @SuppressWarnings("unchecked")
        private Map<String, C> containersIn(Object ofContext) {
            return Objects.requireNonNullElse(
                    (Map<String, C>) PrivateField.read(ofContext, "listenerContainers"), Map.of());
        }
    }

    protected BrokerHook(ContextHooks contextHooks, Broker<C> broker) {
        this.contextHooks = contextHooks;
        this.broker = broker;
    }

    /** Puts the broker's hooks into a container, unless it has them already. */
    protected abstract void hookContainer(C container);

    /** Hooks a bean by which messages are sent or containers are made, and ignores any other. */
    protected abstract void hookBean(Object bean);

    @Override
    public void see(Object bean, String name) {
        Object target = BeanHook.targetOf(bean);
        if (!broker.hasTypeOf(target)) {
            return;
        }
        if (!areFollowed()) {
            DebugLog.skipped(
                    "the bean '" + name + "'",
                    Unfollow.KEY + " leaves " + broker.word().word() + " out");
            return;
        }
        if (broker.registry().isInstance(target)) {
            addRegistry(target);
        } else if (broker.container().isInstance(target)) {
            add(broker.container().cast(target));
        }
        hookBean(target);
    }

    /** The context's singletons exist by now, and no container has started yet. */
    @Override
    public void contextReady() {
        hookAll();
        OF_CONTEXTS.add(this);
    }

    @Override
    public void contextClosed() {
        OF_CONTEXTS.remove(this);
    }

    public Settings settings() {
        return contextHooks.settings();
    }

    public boolean areFollowed() {
        return settings().follows(broker.word());
    }

    /** Whether {@code throwmatcher.follow} names the broker, and so allows hooks that a test could notice. */
    public boolean areAskedFor() {
        return settings().asksFor(broker.word());
    }

    /** Whether the call or the test that the current thread works for belongs to the same context. */
    public boolean areOfRunningCall() {
        return ContextHooks.ofRunningCall().equals(contextHooks);
    }

    public Stream<C> all() {
        return Stream.concat(
                        registries.stream().flatMap(registry -> registry.values().stream()),
                        List.copyOf(others).stream())
                .distinct();
    }

    public Stream<C> running() {
        return all().filter(Lifecycle::isRunning);
    }

    /** Hooks each container that has no hook yet. */
    public void hookAll() {
        all().forEach(this::hook);
    }

    /** Adds and hooks a container that is a bean, or that a factory has just made. */
    protected void add(C container) {
        others.add(container);
        hook(container);
    }

    protected void cannotFollow(BlindSpot reason) {
        contextHooks.cannotFollowBackground(reason);
    }

    private void hook(C container) {
        try {
            hookContainer(container);
        } catch (RuntimeException | LinkageError failure) {
            cannotFollow(BlindSpot.ofBrokenHook("a listener of " + broker.word().word(), failure));
        }
    }

    /** A registry gets its containers late. They are hooked by {@link #hookAll}, or at once where the broker is asked for. */
    private void addRegistry(Object registry) {
        if (areAskedFor()) {
            Map<String, C> hooking = new ConcurrentHashMap<>() {
                @Override
                public @Nullable C put(String id, C container) {
                    hook(container);
                    return super.put(id, container);
                }
            };
            broker.containersIn(registry).forEach(hooking::put);
            PrivateField.write(registry, "listenerContainers", hooking);
        }
        registries.add(broker.containersIn(registry));
    }
}
