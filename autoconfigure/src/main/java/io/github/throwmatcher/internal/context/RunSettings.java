package io.github.throwmatcher.internal.context;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The settings where there is no context: the system properties and, after them, JUnit's configuration parameters. */
public final class RunSettings {

    private static final String PREFIX = ThrowMatcherProperties.PREFIX + ".";

    /** The latest decides, since a test may launch a run of its own. */
    private static final Map<Object, Map<String, String>> BY_RUN = new LinkedHashMap<>();

    private static volatile Map<String, String> parameters = Map.of();
    private static volatile @Nullable Read last;

    private record Read(Map<String, String> properties, Settings settings) {}

    private RunSettings() {}

    /** A test may set a system property, so they are looked at each time, and bound again if any has changed. */
    public static Settings get() {
        Map<String, String> properties = new HashMap<>(parameters);
        for (Map.Entry<Object, Object> property : System.getProperties().entrySet()) {
            if (property.getKey() instanceof String key && key.startsWith(PREFIX)) {
                properties.put(key, String.valueOf(property.getValue()));
            }
        }
        if (properties.isEmpty()) {
            return Settings.DEFAULT;
        }
        Read read = last;
        if (read == null || !read.properties().equals(properties)) {
            read = new Read(properties, SettingsReader.of(properties).read(List.of()));
            last = read;
        }
        return read.settings();
    }

    /** A run begins with these configuration parameters, which hold until it {@linkplain #runEnded ends}. */
    public static void runBegan(Object run, Collection<String> keys, Function<String, Optional<String>> values) {
        Map<String, String> ours = new HashMap<>();
        keys.stream()
                .filter(key -> key.startsWith(PREFIX) && System.getProperty(key) == null)
                .forEach(key -> values.apply(key).ifPresent(value -> ours.put(key, value)));
        synchronized (BY_RUN) {
            BY_RUN.put(run, ours);
            parameters = ours;
        }
    }

    public static void runEnded(Object run) {
        synchronized (BY_RUN) {
            BY_RUN.remove(run);
            parameters = BY_RUN.values().stream().reduce(Map.of(), (earlier, later) -> later);
        }
    }

    /** Lists the keys of all properties, for a source of parameters that cannot list its own. */
    public static List<String> knownKeys() {
        return ThrowMatcherProperties.keys().stream().map(PREFIX::concat).toList();
    }

    static Map<String, String> parameters() {
        return parameters;
    }
}
