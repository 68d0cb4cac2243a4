package io.github.throwmatcher.internal.request.holdback;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads the code that sent a request to see what it does with the response. */
final class LookAhead {

    private static final Pattern LIBRARY = Pattern.compile(
            "(org\\.springframework\\.(test|mock|web|http|boot\\.webmvc\\.test)|org\\.assertj|reactor|java|jdk|jakarta|kotlin"
                    + "|io\\.github\\.throwmatcher\\.internal)\\..*");

    private LookAhead() {}

    static Claim from(StackTraceElement[] stack) {
        List<StackTraceElement> frames = Arrays.stream(stack)
                .filter(frame -> !frame.getClassName().contains("$$Lambda"))
                .toList();
        int sender = 1;
        while (sender < frames.size() && isLibrary(frames.get(sender))) {
            sender++;
        }
        return in(frames, sender);
    }

    private static Claim in(List<StackTraceElement> frames, int index) {
        if (index >= frames.size() || isLibrary(frames.get(index))) {
            return Claim.NONE;
        }
        StackTraceElement frame = frames.get(index);
        String callee = frames.get(index - 1).getMethodName();
        return ClassCode.of(frame.getClassName()).methodsNamed(frame.getMethodName()).stream()
                .flatMap(steps -> IntStream.range(0, steps.size())
                        .filter(at -> steps.get(at).isCallOf(callee, frame.getLineNumber()))
                        .mapToObj(at -> new ResponseTrail(steps).follow(at, () -> in(frames, index + 1))))
                .reduce(Claim::or)
                .orElse(Claim.NONE);
    }

    private static boolean isLibrary(StackTraceElement frame) {
        return LIBRARY.matcher(frame.getClassName()).matches();
    }
}
