package io.github.throwmatcher.internal.support;

import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ReflectionUtils;

/** Recognises Mockito's mocks and spies. They have the class of the real object, but a copy of one is no spy. */
public final class Spies {

    private static final @Nullable Method IS_MOCK = ByName.find(
                    "org.mockito.internal.util.MockUtil", Spies.class.getClassLoader())
            .map(mockito -> ReflectionUtils.findMethod(mockito, "isMock", Object.class))
            .orElse(null);

    private Spies() {}

    /** Asking Mockito would make it attach its agent. It is asked only where an agent is there, since a mock of a class needs one. */
    public static boolean isMockOrSpy(Object object) {
        return object.getClass().getName().contains("$MockitoMock$")
                || (IS_MOCK != null
                        && Agent.isAttached()
                        && Boolean.TRUE.equals(ReflectionUtils.invokeMethod(IS_MOCK, null, object)));
    }
}
