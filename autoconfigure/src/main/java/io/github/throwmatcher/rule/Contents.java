package io.github.throwmatcher.rule;

import java.lang.reflect.Proxy;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ObjectUtils;

/**
 * Restates values so that AssertJ compares their content and nothing else. Left to itself it tells {@code 51} from
 * {@code 51L} and a {@code TreeSet} from a {@code HashSet}, yet takes unrelated types with the same field names for
 * equal, and compares the JDK's exceptions by identity.
 */
final class Contents {

    private static final Pattern JDK_CLASS = Pattern.compile("(javax?|jdk|sun|com\\.sun)\\.");

    /** One restatement for each object, so that a cycle in the values is a cycle here too. */
    private final IdentityHashMap<Object, Object> restated = new IdentityHashMap<>();

    @Nullable
    Object of(@Nullable Object value) {
        if (value == null) {
            return null;
        }
        Object known = restated.get(value);
        return known != null ? known : restate(value);
    }

    static @Nullable Object original(@Nullable Object value) {
        return value instanceof Restated restated ? restated.original : value;
    }

    private Object restate(Object value) {
        if (value instanceof Byte || value instanceof Short || value instanceof Integer || value instanceof Long) {
            return BigInteger.valueOf(((Number) value).longValue());
        }
        if (value instanceof Optional<?> optional) {
            return optional.map(this::of);
        }
        if (value instanceof Set<?> set) {
            return remember(value, new Members(set));
        }
        if (value instanceof Map<?, ?> map) {
            Map<@Nullable Object, @Nullable Object> copy = remember(value, new LinkedHashMap<>());
            map.forEach((key, entry) -> copy.put(key instanceof Number ? of(key) : key, of(entry)));
            return copy;
        }
        if (value instanceof Collection<?> || value.getClass().isArray()) {
            Object[] elements =
                    value instanceof Collection<?> collection ? collection.toArray() : ObjectUtils.toObjectArray(value);
            List<@Nullable Object> copy = remember(value, new ArrayList<>());
            Arrays.stream(elements).forEach(element -> copy.add(of(element)));
            return copy;
        }
        return isComparedByEquals(value) ? opaque(value) : remember(value, new Fields(value));
    }

    /** The JDK hides its fields, and values with no state in sight must not all look alike. */
    private static boolean isComparedByEquals(Object value) {
        if (Proxy.isProxyClass(value.getClass())) {
            return State.accessorsOfProxy(value).isEmpty();
        }
        return !(value instanceof Throwable)
                && JDK_CLASS.matcher(value.getClass().getName()).lookingAt();
    }

    /** AssertJ compares the core packages by {@code equals} itself, and knows more about some of their types. */
    private Object opaque(Object value) {
        return value.getClass().getName().startsWith("java.") ? value : remember(value, new Opaque(value));
    }

    private <R> R remember(Object value, R restatement) {
        restated.put(value, restatement);
        return restatement;
    }

    abstract static class Restated {
        final Object original;

        Restated(Object original) {
            this.original = original;
        }

        @Override
        public String toString() {
            return Words.value(original);
        }
    }

    /** An object as its class and its state, read only when the comparison gets that far. */
    final class Fields extends Restated {
        private @Nullable Map<String, @Nullable Object> values;

        Fields(Object original) {
            super(original);
        }

        Map<String, @Nullable Object> values() {
            if (values == null) {
                values = original instanceof Enum<?> constant
                        ? new TreeMap<>(Map.of("name", constant.name()))
                        : State.of(original);
                values.replaceAll((name, value) -> of(value));
                values.put("class", original.getClass());
            }
            return values;
        }
    }

    /** A value that only its own {@code equals} can compare. */
    static final class Opaque extends Restated {

        Opaque(Object original) {
            super(original);
        }
    }

    /** A set, whatever its order. */
    final class Members extends Restated {
        Members(Set<?> original) {
            super(original);
        }

        List<@Nullable Object> values() {
            List<@Nullable Object> values = new ArrayList<>();
            ((Set<?>) original).forEach(member -> values.add(of(member)));
            return values;
        }
    }
}
