package io.github.throwmatcher.internal.background.thread;

import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ReflectionUtils;

/** Mockito weaves the same classes. Where its advice lies inside ours, a mock's method is entered though it may not run. */
final class Mocks {

    private static final @Nullable Method IS_MOCK = findIsMock();

    private Mocks() {}

    /** If the real method does run, Mockito calls it once more, and for that call this is false. */
    static boolean mayBeStubbed(Object receiver) {
        return IS_MOCK != null
                && Threads.areWovenAroundMockito()
                && Boolean.TRUE.equals(ReflectionUtils.invokeMethod(IS_MOCK, null, receiver))
                && !isCalledByMockito();
    }

    private static boolean isCalledByMockito() {
        return StackWalker.getInstance()
                .walk(frames -> frames.map(StackWalker.StackFrame::getClassName)
                        .filter(name -> !name.startsWith(Mocks.class.getPackageName()) && !name.startsWith("java."))
                        .limit(1)
                        .anyMatch(name -> name.startsWith("org.mockito.")));
    }

    private static @Nullable Method findIsMock() {
        try {
            return Class.forName("org.mockito.internal.util.MockUtil", false, Mocks.class.getClassLoader())
                    .getMethod("isMock", Object.class);
        } catch (ReflectiveOperationException | LinkageError absent) {
            return null;
        }
    }
}
