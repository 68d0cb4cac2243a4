package io.github.throwmatcher.internal.http.holdback;

import java.util.List;

/** Says what a method returns whose code is not read. That may be, or may hold, anything that the method was given. */
final class UnreadResult {

    private UnreadResult() {}

    /**
     * @param given the receiver and the arguments, each with all that it holds
     * @param ofLambda what a lambda among those has returned
     * @param inLoop whether the call is inside a loop over all of a collection that has a matcher
     */
    static Value of(Step.Target callee, List<Value> given, Value ofLambda, boolean inLoop) {
        Value all = given.stream().reduce(Value.CONSTANT, Value::with);
        if (callee.name().equals("hasNext") && all.matcher() == Certainty.CERTAIN) {
            return Value.of(Value.Loop.BOUND);
        }
        boolean keepsMatcher = Libraries.keepsAllElements(callee)
                || (callee.name().equals("next") && inLoop)
                || (Libraries.isOfStream(callee, "map") && ofLambda.matcher() == Certainty.CERTAIN)
                // A collector that takes no function, such as toList(), leaves nothing out.
                || (Libraries.isOfStream(callee, "collect") && given.get(1).makeup() == Makeup.CONSTANTS);
        return new Value(
                all.response(),
                keepsMatcher ? all.matcher() : all.matcher().atMost(Certainty.POSSIBLE),
                List.of(),
                null,
                Libraries.makesPresentOptional(callee) ? Value.Loop.ONCE : Value.Loop.NONE,
                Libraries.isPlainHolder(callee.owner()) ? all.makeup() : Makeup.UNKNOWN);
    }
}
