package io.github.throwmatcher.internal.source.requests;

import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.util.ClassUtils;

/** One HTTP client. Its library may be absent, so an implementation goes by names until it has met a value of it. */
public interface TestClient {

    /** Returns null unless the value is one of this client's responses, and leads to its record. */
    default @Nullable RequestResult read(Object value) {
        return null;
    }

    /** The part of the value that this client has {@linkplain RequestRecords#link linked} to a record, where that is not the value itself. */
    default @Nullable Object linkIn(Object value) {
        return null;
    }

    /** For a client whose responses do not lead to a record. The value may also be what it threw for an error status. */
    default @Nullable Response describe(Object value) {
        return null;
    }

    /** Returns null where Boot builds no such client. */
    default @Nullable Customizer customizer() {
        return null;
    }

    /**
     * The way to a client that Boot builds.
     *
     * @param library a class without which there is no such client
     * @param typeNames Boot's interface for customizing the builder, which has moved between versions
     */
    record Customizer(String library, List<String> typeNames, BiConsumer<Object, ApplicationContext> hook) {

        /** Returns null where the client's library or Boot's support for it is absent. */
        public @Nullable Class<?> type(@Nullable ClassLoader classLoader) {
            if (ClassUtils.isPresent(library, classLoader)) {
                for (String name : typeNames) {
                    if (ClassUtils.isPresent(name, classLoader)) {
                        return ClassUtils.resolveClassName(name, classLoader);
                    }
                }
            }
            return null;
        }
    }
}
