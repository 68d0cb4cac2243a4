package io.github.throwmatcher.internal.bytecode.lookahead;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A method's variables and operand stack at one instruction. */
final class Frame {

    private final Map<Integer, Value> variables = new HashMap<>();
    private final List<Value> stack = new ArrayList<>();

    Frame(List<Value> arguments) {
        arguments.forEach(argument -> variables.put(variables.size(), argument));
    }

    /** The frame at the start of an exception handler, which is the only code that no jump leads to. */
    Frame withEmptyStack() {
        Frame copy = new Frame(List.of());
        copy.variables.putAll(variables);
        return copy;
    }

    Frame copy() {
        Frame copy = withEmptyStack();
        copy.stack.addAll(stack);
        return copy;
    }

    Frame or(Frame other) {
        Frame joined = copy();
        other.variables.keySet().forEach(slot -> joined.variables.putIfAbsent(slot, Value.OTHER));
        joined.variables.replaceAll((slot, value) -> value.or(other.variables.getOrDefault(slot, Value.OTHER)));
        for (int i = 0; i < Math.min(stack.size(), other.stack.size()); i++) {
            joined.stack.set(i, stack.get(i).or(other.stack.get(i)));
        }
        return joined;
    }

    void push(Value value, int slots) {
        stack.addAll(Collections.nCopies(slots, value));
    }

    /** The deepest comes first. */
    List<Value> pop(int slots) {
        Value[] values = new Value[slots];
        for (int i = slots - 1; i >= 0; i--) {
            values[i] = stack.isEmpty() ? Value.OTHER : stack.remove(stack.size() - 1);
        }
        return List.of(values);
    }

    /** Whether the step is about to store a matcher in an object or an array that the code has not created. */
    boolean losesMatcherIn(Step step) {
        int operands = step instanceof Step.SetField ? 2 : step instanceof Step.StoreInArray ? 3 : 0;
        return operands > 0
                && stack.size() >= operands
                && stack.get(stack.size() - operands).contents() == null
                && stack.get(stack.size() - 1).whole().matcher() != Certainty.NONE;
    }

    /**
     * Takes the steps that only move values about.
     *
     * @param certainty how sure it is that the step is reached
     * @param inLoop whether this is inside a loop over all of an array that has a matcher
     */
    void take(Step step, Certainty certainty, boolean inLoop) {
        if (step instanceof Step.Load load) {
            stack.add(variables.getOrDefault(load.slot(), Value.OTHER).fromVariable());
        } else if (step instanceof Step.Store store) {
            variables.put(store.slot(), pop(1).get(0));
        } else if (step instanceof Step.Plain plain) {
            pop(plain.pops());
            push(plain.pushed(), plain.pushes());
        } else if (step instanceof Step.Duplicate duplicate) {
            List<Value> top = pop(duplicate.slots());
            List<Value> beneath = pop(duplicate.beneath());
            Stream.of(top, beneath, top).forEach(stack::addAll);
        } else if (step instanceof Step.Swap) {
            List<Value> top = pop(2);
            stack.addAll(List.of(top.get(1), top.get(0)));
        } else if (step instanceof Step.Create create) {
            pop(create.pops());
            String type = create.pops() == 0 ? create.type() : null;
            stack.add(Value.created(type, type == null ? null : ClassCode.matchMethodOf(type)));
        } else if (step instanceof Step.CastForClient) {
            Value cast = pop(1).get(0);
            stack.add(cast.makeup() == Makeup.MATCHERS_AND_CONSTANTS ? Value.MATCHER : cast);
        } else if (step instanceof Step.StoreInArray) {
            List<Value> operands = pop(3);
            operands.get(0).addElement(operands.get(2).atMost(certainty));
        } else if (step instanceof Step.LoadFromArray) {
            List<Value> operands = pop(2);
            Value array = operands.get(0).whole();
            boolean reachesAll = inLoop && operands.get(1).loop() == Value.Loop.ZERO;
            boolean isOneOfOurs = array.makeup() == Makeup.MATCHERS_AND_CONSTANTS;
            stack.add(array.atMost(reachesAll || isOneOfOurs ? Certainty.CERTAIN : Certainty.POSSIBLE));
        } else if (step instanceof Step.ArrayLength) {
            Value array = pop(1).get(0).whole();
            boolean isFilled =
                    array.matcher() == Certainty.CERTAIN || !array.lambdas().isEmpty();
            stack.add(isFilled ? Value.of(Value.Loop.BOUND) : Value.OTHER);
        } else if (step instanceof Step.SetField set) {
            List<Value> operands = pop(2);
            operands.get(0).setField(set.field().name(), operands.get(1).atMost(certainty));
        } else if (step instanceof Step.SetStaticField) {
            pop(1);
        } else if (step instanceof Step.GetField get) {
            stack.add(pop(1).get(0).field(get.field()));
        } else if (step instanceof Step.Lambda lambda) {
            List<Value> captured = pop(lambda.captured());
            stack.add(
                    Libraries.isOurMatcher(lambda.body().owner())
                            ? Value.MATCHER
                            : Value.of(new Value.Closure(lambda.implemented(), lambda.body(), captured)));
        }
    }
}
