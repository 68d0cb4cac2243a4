package io.github.throwmatcher.internal.http.holdback;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Reads the code that sent a request to see what it does with the response. */
final class LookAhead {

    private LookAhead() {}

    static Certainty from(StackTraceElement[] stack) {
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
