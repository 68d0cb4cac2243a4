package io.github.throwmatcher.internal.bytecode.lookahead;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Reads the code that sent a request to see what it does with the response. The stack is that of the thread that waits for it. */
public final class LookAhead {

    private LookAhead() {}

    public static boolean isMatcherSureToRun(StackTraceElement[] stack) {
        return from(stack) == Certainty.CERTAIN;
    }

    public static boolean mayMatcherRun(StackTraceElement[] stack) {
        return from(stack) != Certainty.NONE;
    }

    private static Certainty from(StackTraceElement[] stack) {
        List<StackTraceElement> frames = Arrays.stream(stack)
                .filter(frame -> !frame.getClassName().contains("$$Lambda"))
                .toList();
        int sender = 1;
        while (sender < frames.size() && isLibrary(frames.get(sender))) {
            sender++;
        }
        return in(frames, sender);
    }

    private static Certainty in(List<StackTraceElement> frames, int index) {
        if (index >= frames.size() || isLibrary(frames.get(index))) {
            return Certainty.NONE;
        }
        StackTraceElement frame = frames.get(index);
        String callee = frames.get(index - 1).getMethodName();
        List<Certainty> claims = new ArrayList<>();
        for (Step.Target method : ClassCode.methodsNamed(frame.getClassName(), frame.getMethodName())) {
            List<Step> steps = ClassCode.stepsOf(method);
            for (int at = 0; at < steps.size(); at++) {
                if (steps.get(at) instanceof Step.Invoke invoke && invoke.isCallOf(callee, frame.getLineNumber())) {
                    claims.add(ResponseTrail.follow(method, at, () -> in(frames, index + 1)));
                }
            }
        }
        return claims.stream().reduce(Certainty::or).orElse(Certainty.NONE);
    }

    private static boolean isLibrary(StackTraceElement frame) {
        return Libraries.contains(frame.getClassName().replace('.', '/'));
    }
}
