package io.github.throwmatcher.internal.request.holdback;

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

    /** For code that no jump leads to, which is a handler of exceptions. */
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

    /** Takes the steps that only move values about. */
    void take(Step step) {
        if (step instanceof Step.Load load) {
            stack.add(variables.getOrDefault(load.slot(), Value.OTHER));
        } else if (step instanceof Step.Store store) {
            variables.put(store.slot(), pop(1).get(0));
        } else if (step instanceof Step.Plain plain) {
            pop(plain.pops());
            push(plain.isMatcher() ? Value.MATCHER : Value.OTHER, plain.pushes());
        } else if (step instanceof Step.Duplicate duplicate) {
            List<Value> top = pop(duplicate.slots());
            List<Value> beneath = pop(duplicate.beneath());
            Stream.of(top, beneath, top).forEach(stack::addAll);
        } else if (step instanceof Step.Swap) {
            List<Value> top = pop(2);
            stack.addAll(List.of(top.get(1), top.get(0)));
        } else if (step instanceof Step.StoreInArray) {
            // A compiler fills the array of a variable-arity call through a copy of the reference just beneath.
            Value element = pop(3).get(2);
            if (!stack.isEmpty()) {
                stack.add(pop(1).get(0).with(element));
            }
        } else if (step instanceof Step.Lambda lambda) {
            List<Value> captured = pop(lambda.captured());
            stack.add(
                    lambda.body().owner().equals(StepReader.MATCHER)
                            ? Value.MATCHER
                            : new Value(false, Claim.NONE, List.of(new Value.Closure(lambda.body(), captured))));
        }
    }
}
