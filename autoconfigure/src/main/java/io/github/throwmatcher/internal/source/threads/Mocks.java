package io.github.throwmatcher.internal.source.threads;

import io.github.throwmatcher.internal.bytecode.Weaving;
import io.github.throwmatcher.internal.support.OwnClasses;
import io.github.throwmatcher.internal.support.Spies;

/** Mockito weaves the same classes. Where its advice lies inside ours, a mock's method is entered though it may not run. */
final class Mocks {

    private Mocks() {}

    /** If the real method does run, Mockito calls it once more, and for that call this is false. */
    static boolean mayBeStubbed(Object receiver) {
        return Weaving.isAroundMockito() && Spies.isMockOrSpy(receiver) && !isCalledByMockito();
    }

    private static boolean isCalledByMockito() {
        return StackWalker.getInstance()
                .walk(frames -> frames.map(StackWalker.StackFrame::getClassName)
                        .filter(name -> !OwnClasses.isInternal(name) && !name.startsWith("java."))
                        .limit(1)
                        .anyMatch(name -> name.startsWith("org.mockito.")));
    }
}
