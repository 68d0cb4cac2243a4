package io.github.throwmatcher.internal.context;

import io.github.throwmatcher.internal.support.PrivateField;
import java.lang.ref.Reference;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.FactoryBean;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;

/**
 * Finds the open application contexts that the starter's auto-configuration has not reached, such as one from an
 * {@code ApplicationContextRunner}. Nothing leads to those but Spring's own list of bean factories, which it keeps for serialization.
 */
public final class UnhookedContexts {

    /** What to do about work that such a context takes. */
    public static final String FIX =
            "add ThrowMatcherAutoConfiguration to that context, as with withConfiguration(AutoConfigurations.of(..))";

    private UnhookedContexts() {}

    /** A context where the starter is turned off belongs to other tests, so none is returned for a call that has a context. */
    public static Stream<ConfigurableListableBeanFactory> all() {
        Map<?, ?> byId = PrivateField.of(DefaultListableBeanFactory.class, "serializableFactories")
                .require(DefaultListableBeanFactory.class, Map.class);
        return byId.values().stream()
                .map(reference -> ((Reference<?>) reference).get())
                .filter(Objects::nonNull)
                .map(ConfigurableListableBeanFactory.class::cast)
                .filter(beans -> !beans.containsBean(ContextHooks.BEAN_NAME)
                        && ContextHooks.ofRunningCall().equals(ContextHooks.NONE));
    }

    /** The beans of this type that exist. None is created. */
    public static Stream<Object> existing(ConfigurableListableBeanFactory beans, Class<?> type) {
        return Arrays.stream(beans.getBeanNamesForType(type, false, false))
                .map(beans::getSingleton)
                .map(bean ->
                        bean instanceof FactoryBean<?> factory && !type.isInstance(bean) ? productOf(factory) : bean)
                .filter(Objects::nonNull);
    }

    /** Returns a factory bean's product. That was found by its type without being created, and so exists already. */
    private static @Nullable Object productOf(FactoryBean<?> factory) {
        try {
            return factory.isSingleton() ? factory.getObject() : null;
        } catch (Exception unavailable) {
            return null;
        }
    }
}
