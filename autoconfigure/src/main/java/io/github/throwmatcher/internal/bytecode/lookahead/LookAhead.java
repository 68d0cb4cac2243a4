package io.github.throwmatcher.internal.bytecode.lookahead;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Reads the test's bytecode to see whether a response goes on to a matcher. MockMvc throws an unhandled exception out of
 * {@code perform}, and both of these lines have to work:
 *
 * <pre>{@code
 * assertThrows(ServletException.class, () -> mvc.perform(get("/a"))); // No matcher follows: throw, as always.
 * mvc.perform(get("/a")).andExpect(thrown(Boom.class));               // One follows: hold the exception back for it.
 * }</pre>
 *
 * <p>The response is followed through variables, helpers, lambdas, arrays and the JDK's collections, and into the
 * caller if the method returns it. A matcher is <em>certain</em> to run if no branch leads past it, and otherwise
 * <em>possible</em>. Libraries are not read. Nothing is held back once the {@link Budget} is used up.
 *
 * <p>These forms are frozen. For any other, a test says {@code with(capturing())}.
 */
public final class LookAhead {

    private LookAhead() {}

    /** Whether a matcher follows the request that the stack's thread is sending: on every path, or else on any. */
    public static boolean findsMatcher(StackTraceElement[] stack, boolean onEveryPath) {
        List<StackTraceElement> frames = Arrays.stream(stack)
                .filter(frame -> !frame.getClassName().contains("$$Lambda"))
                .toList();
        int sender = 1;
        while (sender < frames.size() && isLibrary(frames.get(sender))) {
            sender++;
        }
        Budget budget = new Budget();
        Certainty claim = in(frames, sender, budget);
        return !budget.isUsedUp() && (onEveryPath ? claim == Certainty.CERTAIN : claim != Certainty.NONE);
    }

    private static Certainty in(List<StackTraceElement> frames, int index, Budget budget) {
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
                    claims.add(ResponseTrail.follow(method, at, budget, () -> in(frames, index + 1, budget)));
                }
            }
        }
        return claims.stream().reduce(Certainty::or).orElse(Certainty.NONE);
    }

    private static boolean isLibrary(StackTraceElement frame) {
        return Libraries.contains(frame.getClassName().replace('.', '/'));
    }
}
