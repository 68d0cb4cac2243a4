package io.github.throwmatcher.internal.http.holdback;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.asm.Label;
import org.springframework.asm.Type;

/**
 * Follows one response forward through a method, and into the helpers and lambdas that get it. It is claimed where one
 * call has both that response and a matcher, and certainly so if no jump leads past that call.
 */
final class ResponseTrail {

    private static final int MOST_NESTED = 6;

    private final Step.Target method;
    private final int depth;

    /** How sure it is that the method is called at all. */
    private final Certainty reached;

    private final Map<Label, Frame> jumpedTo = new HashMap<>();
    private final Set<Label> passed = new HashSet<>();
    private final Set<Label> skippingTo = new HashSet<>();
    private final Set<Label> loopEnds = new HashSet<>();
    private Frame frame;
    private boolean reachable = true;
    private boolean mayHaveReturned;
    private Certainty claim = Certainty.NONE;
    private Certainty returnsResponse = Certainty.NONE;
    private @Nullable Value returned;

    private ResponseTrail(Step.Target method, List<Value> given, int depth, Certainty reached) {
        this.reached = reached;
        this.method = method;
        this.depth = depth;
        List<Value> arguments = new ArrayList<>(method.hasReceiver() ? List.of(Value.OTHER) : List.of());
        for (Type type : Type.getArgumentTypes(method.descriptor())) {
            arguments.addAll(Collections.nCopies(
                    type.getSize(),
                    type.getDescriptor().equals(StepReader.MATCHER_DESCRIPTOR) ? Value.MATCHER : Value.OTHER));
        }
        for (int i = 0; i < Math.min(given.size(), arguments.size()); i++) {
            Value actual = given.get(i);
            arguments.set(i, arguments.get(i).with(actual).madeOf(actual.makeup()));
        }
        this.frame = new Frame(arguments);
    }

    /**
     * @param request the position of the step that gives the response
     * @param inCaller the claim if the method returns the response
     */
    static Certainty follow(Step.Target method, int request, Supplier<Certainty> inCaller) {
        ResponseTrail trail = new ResponseTrail(method, List.of(), 0, Certainty.CERTAIN).walk(request);
        return trail.returnsResponse == Certainty.NONE
                ? trail.claim
                : trail.claim.atLeast(trail.returnsResponse.atMost(inCaller.get()));
    }

    private ResponseTrail walk(int request) {
        List<Step> steps = ClassCode.stepsOf(method);
        for (int at = 0; at < steps.size(); at++) {
            take(steps.get(at));
            if (at == request) {
                // The request has been sent, so the jumps that lead past it were not taken.
                frame.pop(1);
                frame.push(Value.RESPONSE, 1);
                skippingTo.clear();
                mayHaveReturned = false;
            }
        }
        return this;
    }

    private void take(Step step) {
        if (step instanceof Step.Mark mark) {
            arriveAt(mark.label());
        } else if (step instanceof Step.Jump jump) {
            // A collection that has a matcher is not empty, so the jump out of a loop over it skips nothing.
            boolean leavesLoop = frame.pop(jump.pops()).stream().anyMatch(value -> value.loop() == Value.Loop.BOUND);
            jump.targets().stream().filter(target -> !passed.contains(target)).forEach(target -> {
                jumpedTo.merge(target, frame.copy(), Frame::or);
                (leavesLoop ? loopEnds : skippingTo).add(target);
            });
            reachable = jump.mayFallThrough();
        } else if (step instanceof Step.Return exit) {
            Value value = exit.withObject() ? frame.pop(1).get(0) : Value.OTHER;
            returned = returned == null ? value : returned.or(value);
            returnsResponse = returnsResponse.atLeast(value.whole().response() ? certainty() : Certainty.NONE);
            mayHaveReturned = true;
            reachable = false;
        } else if (step instanceof Step.Throw) {
            reachable = false;
        } else if (step instanceof Step.Invoke invoke) {
            invoke(invoke.method());
        } else {
            frame.take(step, certainty(), !loopEnds.isEmpty());
        }
    }

    private void arriveAt(Label label) {
        passed.add(label);
        skippingTo.remove(label);
        loopEnds.remove(label);
        Frame other = jumpedTo.remove(label);
        if (other != null) {
            frame = reachable ? frame.or(other) : other;
        } else if (!reachable) {
            frame = frame.withEmptyStack();
        }
        reachable = true;
    }

    private void invoke(Step.Target callee) {
        List<Value> operands = frame.pop(callee.slots());
        Type type = Type.getReturnType(callee.descriptor());
        boolean mayMatter = callee.owner().equals(method.owner())
                || operands.stream().map(Value::whole).anyMatch(ResponseTrail::isOfInterest);
        Step.Target code = mayMatter && depth < MOST_NESTED ? ClassCode.resolve(callee) : null;
        Value result = code != null
                ? Objects.requireNonNullElse(enter(code, operands, Certainty.CERTAIN), Value.OTHER)
                : invokeUnread(callee, operands);
        Value ofLambda = code == null ? enterCalledLambda(callee, operands) : null;
        result = ofLambda == null ? result : result.with(ofLambda);
        boolean isKept = type.getSort() >= Type.ARRAY || result.loop() == Value.Loop.BOUND;
        frame.push(
                type.getDescriptor().equals(StepReader.MATCHER_DESCRIPTOR)
                        ? Value.MATCHER
                        : isKept ? result : Value.OTHER,
                type.getSize());
    }

    private static boolean isOfInterest(Value value) {
        return value.response()
                || value.matcher() != Certainty.NONE
                || !value.lambdas().isEmpty();
    }

    /** For a library's method, or one whose code is not known, such as an interface's. */
    private Value invokeUnread(Step.Target callee, List<Value> operands) {
        if (callee.name().equals("requireNonNull")) {
            return operands.get(0);
        }
        List<Value> wholes = operands.stream().map(Value::whole).toList();
        Value all = wholes.stream().reduce(Value.CONSTANT, Value::with);
        Certainty matcher = wholes.stream()
                .filter(operand -> !operand.response())
                .map(Value::matcher)
                .reduce(Certainty.NONE, Certainty::atLeast);
        boolean isTestLibrary = Libraries.runsWhatItIsGiven(callee);
        boolean runsAction = callee.name().equals("forEach")
                || (callee.name().equals("ifPresent") && operands.get(0).loop() == Value.Loop.ONCE);
        boolean visitsMatcher = runsAction && matcher == Certainty.CERTAIN;
        Certainty reliability = isTestLibrary || visitsMatcher ? Certainty.CERTAIN : Certainty.POSSIBLE;
        note(all.response() ? matcher.atMost(reliability) : Certainty.NONE);
        Value ofLambdas = Value.OTHER;
        for (int i = 0; i < wholes.size(); i++) {
            Value argument = Value.of(all.response(), isTestLibrary ? Certainty.NONE : matcher);
            ofLambdas = enterLambdas(
                    wholes.get(i), argument, i == 0 && callee.hasReceiver() ? Certainty.CERTAIN : reliability);
        }
        if (callee.hasReceiver() && Libraries.addsToReceiver(callee)) {
            operands.get(0)
                    .addElement(all.atMost(Libraries.contains(callee.owner()) ? certainty() : Certainty.POSSIBLE));
        } else if (callee.hasReceiver() && callee.name().matches("remove.*|retainAll|clear|set")) {
            operands.get(0).doubtElements();
        }
        return isTestLibrary
                ? Value.of(all.response() && !Libraries.sendsRequest(callee), Certainty.NONE)
                : UnreadResult.of(callee, wholes, ofLambdas, !loopEnds.isEmpty());
    }

    /** A call of a lambda's own method is as good as a call of its body. Null for any other call. */
    private @Nullable Value enterCalledLambda(Step.Target callee, List<Value> operands) {
        if (!callee.hasReceiver() || operands.get(0).makeup() != Makeup.LAMBDA || depth >= MOST_NESTED) {
            return null;
        }
        Value.Closure lambda = operands.get(0).lambdas().get(0);
        List<Value> arguments = new ArrayList<>(lambda.captured());
        arguments.addAll(operands.subList(1, operands.size()));
        Step.Target body = lambda.implemented().equals(callee.name()) ? ClassCode.resolve(lambda.body()) : null;
        // A reference to a constructor, or to a method that takes a boxed long, has its arguments in other slots.
        return body != null && body.slots() == arguments.size() ? enter(body, arguments, Certainty.CERTAIN) : null;
    }

    /** Returns what the operand gives for the argument, if it is one lambda. */
    private Value enterLambdas(Value operand, Value argument, Certainty reliability) {
        Value result = null;
        for (Value.Closure lambda : depth < MOST_NESTED ? operand.lambdas() : List.<Value.Closure>of()) {
            List<Value> arguments = new ArrayList<>(lambda.captured());
            arguments.add(argument);
            Step.Target body = ClassCode.resolve(lambda.body());
            result = body == null ? null : enter(body, arguments, reliability);
        }
        return result != null && operand.makeup() == Makeup.LAMBDA ? result : Value.OTHER;
    }

    private @Nullable Value enter(Step.Target callee, List<Value> arguments, Certainty reliability) {
        ResponseTrail inside =
                new ResponseTrail(callee, arguments, depth + 1, reliability.atMost(certainty())).walk(-1);
        note(inside.claim);
        return inside.returned;
    }

    private void note(Certainty here) {
        claim = claim.atLeast(here.atMost(certainty()));
    }

    private Certainty certainty() {
        return skippingTo.isEmpty() && !mayHaveReturned ? reached : Certainty.POSSIBLE;
    }
}
