package io.github.throwmatcher.internal.bytecode.lookahead;

import java.util.List;

/** Says what a method whose code is not read does to its operands, which are its receiver and its arguments, and what it returns. */
final class UnreadCall {

    private UnreadCall() {}

    static boolean runsItsAction(Step.Target callee, List<Value> operands) {
        return callee.name().equals("forEach")
                || (callee.name().equals("ifPresent")
                        && callee.hasReceiver()
                        && operands.get(0).loop() == Value.Loop.PRESENT);
    }

    /**
     * Notes what the call may have added to a collection, or taken out of one.
     *
     * @param certainty how sure it is that the call is made
     */
    static void change(Step.Target callee, List<Value> operands, Certainty certainty) {
        if (Libraries.addsToFirstOperand(callee)) {
            Value all = operands.stream().map(Value::whole).reduce(Value.CONSTANT, Value::with);
            operands.get(0).addElement(all.atMost(Libraries.contains(callee.owner()) ? certainty : Certainty.POSSIBLE));
        } else if (callee.hasReceiver() && callee.name().matches("remove.*|retainAll|clear|set")) {
            operands.get(0).doubtElements();
        }
        operands.stream().skip(callee.name().equals("<init>") ? 1 : 0).forEach(Value::mayGetUnknownElements);
    }

    /**
     * Except for a test library's method, the result may be, or may hold, anything that the method was given.
     *
     * @param given the operands, each with all that it held before the call
     * @param ofLambda what the last of those has returned, if it is a lambda
     * @param inLoop whether the call is inside a loop over all of a collection that has a matcher
     */
    static Value resultOf(Step.Target callee, List<Value> given, Value ofLambda, boolean inLoop) {
        Value all = given.stream().reduce(Value.CONSTANT, Value::with);
        if (Libraries.runsWhatItIsGiven(callee)) {
            return Value.of(all.response() && !Libraries.sendsRequest(callee), Certainty.NONE);
        }
        if (callee.name().matches("hasNext|size") && all.matcher() == Certainty.CERTAIN) {
            return Value.of(Value.Loop.BOUND);
        }
        boolean keepsMatcher = Libraries.keepsAllElements(callee)
                || (inLoop && givesEachInTurn(callee, given))
                || (Libraries.isOfStream(callee, "map") && ofLambda.matcher() == Certainty.CERTAIN)
                // A collector that takes no function, such as toList(), leaves nothing out.
                || (Libraries.isOfStream(callee, "collect") && given.get(1).makeup() == Makeup.CONSTANTS);
        return new Value(
                all.response(),
                keepsMatcher ? all.matcher() : all.matcher().atMost(Certainty.POSSIBLE),
                List.of(),
                null,
                Libraries.makesPresentOptional(callee) ? Value.Loop.PRESENT : Value.Loop.NONE,
                Libraries.isPlainHolder(callee.owner()) ? all.makeup() : Makeup.UNKNOWN,
                null);
    }

    private static boolean givesEachInTurn(Step.Target callee, List<Value> given) {
        return callee.name().equals("next")
                || (callee.name().equals("get")
                        && given.size() == 2
                        && given.get(1).loop() == Value.Loop.ZERO);
    }
}
