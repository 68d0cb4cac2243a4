package io.github.throwmatcher.internal.message;

import io.github.throwmatcher.internal.capture.BlindSpot;
import io.github.throwmatcher.internal.capture.Capture;
import io.github.throwmatcher.internal.capture.CurrentCapture;
import io.github.throwmatcher.internal.capture.DebugLog;
import io.github.throwmatcher.internal.context.ContextHooks;
import io.github.throwmatcher.internal.context.settings.Follow;
import io.github.throwmatcher.internal.reflect.PrivateField;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The listener containers of one context and one broker. They are hooked only where the switch is on. */
public final class Listeners<C> {

    private final List<Supplier<Collection<? extends C>>> sources = new CopyOnWriteArrayList<>();
    private final ContextHooks contextHooks;
    private final Follow broker;
    private final String name;
    private final Consumer<C> hook;

    public Listeners(ContextHooks contextHooks, Follow broker, String name, Consumer<C> hook) {
        this.contextHooks = contextHooks;
        this.broker = broker;
        this.name = name;
        this.hook = container -> {
            try {
                hook.accept(container);
            } catch (RuntimeException | LinkageError failure) {
                contextHooks.cannotFollowBackground(BlindSpot.ofBrokenHook("a " + name + " listener", failure));
            }
        };
    }

    public boolean areFollowed() {
        return contextHooks.settings().follows(broker);
    }

    /** Whether the call or the test that the current thread works for belongs to the same context. */
    public boolean areOfRunningCall() {
        for (Capture capture = CurrentCapture.get(); capture != null; capture = capture.parent()) {
            if (contextHooks.equals(capture.context())) {
                return true;
            }
        }
        return false;
    }

    public Stream<C> all() {
        return sources.stream().flatMap(source -> source.get().stream());
    }

    public void addBean(C container) {
        sources.add(() -> List.of(container));
        if (areFollowedOrSaysWhyNot()) {
            hook.accept(container);
        }
    }

    /** A registry may start a container the moment it has it, so each is hooked as it is put into the registry's map. */
    @SuppressWarnings("unchecked")
    public void addRegistry(Object registry) {
        PrivateField field = PrivateField.of(registry.getClass(), "listenerContainers");
        Map<String, C> containers = (Map<String, C>) field.get(registry);
        if (containers == null) {
            return; // A mock.
        }
        if (areFollowedOrSaysWhyNot()) {
            Map<String, C> hooking = new ConcurrentHashMap<>() {
                @Override
                public @Nullable C put(String id, C container) {
                    hook.accept(container);
                    return super.put(id, container);
                }
            };
            containers.forEach(hooking::put);
            field.set(registry, hooking);
            containers = hooking;
        }
        sources.add(containers::values);
    }

    private boolean areFollowedOrSaysWhyNot() {
        if (!areFollowed()) {
            DebugLog.skipped(name + " listeners", broker.property() + " is not set");
        }
        return areFollowed();
    }
}
