package io.github.throwmatcher.internal.support;

import java.lang.instrument.Instrumentation;
import net.bytebuddy.agent.ByteBuddyAgent;
import org.jspecify.annotations.Nullable;

/** Gets hold of the JVM's {@link Instrumentation}. Boot's tests make Mockito attach already, so this adds no warning. */
public final class Agent {

    /** What to do where the JVM refuses. */
    public static final String FIX =
            "start the tests' JVM with -javaagent: and the path of the mockito-core jar, or with -XX:+EnableDynamicAgentLoading";

    private static volatile @Nullable Instrumentation instrumentation;

    private Agent() {}

    /** Throws {@link IllegalStateException} if the JVM refuses. */
    public static synchronized Instrumentation instrumentation() {
        if (instrumentation == null) {
            Instrumentation given = givenToMockito();
            instrumentation = given != null ? given : ByteBuddyAgent.install();
        }
        return instrumentation;
    }

    /** Whether Mockito or the starter has attached an agent. This attaches none. */
    public static boolean isAttached() {
        try {
            return instrumentation != null || givenToMockito() != null || ByteBuddyAgent.getInstrumentation() != null;
        } catch (IllegalStateException notAttached) {
            return false;
        }
    }

    /** Returns null unless Mockito was named with {@code -javaagent}. */
    private static @Nullable Instrumentation givenToMockito() {
        try {
            return (Instrumentation)
                    Class.forName("org.mockito.internal.PremainAttach", true, ClassLoader.getSystemClassLoader())
                            .getMethod("getInstrumentation")
                            .invoke(null);
        } catch (ReflectiveOperationException absent) {
            return null;
        }
    }
}
