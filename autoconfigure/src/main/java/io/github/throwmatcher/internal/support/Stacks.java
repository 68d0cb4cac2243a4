package io.github.throwmatcher.internal.support;

/** For a hook that sits in a collection, and has to tell one of Spring's reads from anyone else's. */
public final class Stacks {

    private static final StackWalker WALKER = StackWalker.getInstance();
    private static final int NEAREST = 10;

    private Stacks() {}

    /** The name of the method that called the given one, if that is near the top of the stack. Otherwise empty. */
    public static String callerOf(String method) {
        return WALKER.walk(frames -> frames.limit(NEAREST)
                .map(StackWalker.StackFrame::getMethodName)
                .dropWhile(name -> !name.equals(method))
                .skip(1)
                .findFirst()
                .orElse(""));
    }
}
