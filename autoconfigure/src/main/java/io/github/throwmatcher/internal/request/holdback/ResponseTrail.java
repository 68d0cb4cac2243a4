package io.github.throwmatcher.internal.request.holdback;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.asm.Label;
import org.springframework.asm.Type;

/**
 * Follows one response forward through a method, and into the helpers and lambdas that get it. It is claimed where one
 * call has both that response and a matcher, and certainly so if no jump leads past that call.
 */
final class ResponseTrail {

    private static final int MOST_NESTED = 4;
    private static final Set<String> SENDING = Set.of("perform", "exchange", "asyncExchange", "exchangeSuccessfully");

    /** These run every matcher and lambda that they are given. */
    private static final Pattern RELIABLE =
            Pattern.compile("(org/springframework/test|org/assertj|org/junit)/.*|" + StepReader.MATCHER);

    private final Step.Target method;
    private final int depth;
    private final Map<Label, Frame> jumpedTo = new HashMap<>();
    private final Set<Label> passed = new HashSet<>();
    private final Set<Label> skippingTo = new HashSet<>();
    private Frame frame;
    private boolean reachable = true;
    private boolean mayHaveReturned;
    private Claim claim = Claim.NONE;
    private Claim returnsResponse = Claim.NONE;
    private @Nullable Value returned;

    private ResponseTrail(Step.Target method, List<Value> given, int depth) {
        this.method = method;
        this.depth = depth;
        List<Value> arguments = new ArrayList<>(method.hasReceiver() ? List.of(Value.OTHER) : List.of());
        for (Type type : Type.getArgumentTypes(method.descriptor())) {
            arguments.addAll(Collections.nCopies(
                    type.getSize(),
                    type.getDescriptor().equals(StepReader.MATCHER_DESCRIPTOR) ? Value.MATCHER : Value.OTHER));
        }
        for (int i = 0; i < Math.min(given.size(), arguments.size()); i++) {
            arguments.set(i, arguments.get(i).with(given.get(i)));
        }
        this.frame = new Frame(arguments);
    }

    /**
     * @param request the position of the step that gives the response
     * @param inCaller the claim if the method returns the response
     */
    static Claim follow(Step.Target method, int request, Supplier<Claim> inCaller) {
        ResponseTrail trail = new ResponseTrail(method, List.of(), 0).walk(request);
        return trail.returnsResponse == Claim.NONE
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
            jump.targets().stream().filter(target -> !passed.contains(target)).forEach(target -> {
                jumpedTo.merge(target, frame.copy(), Frame::or);
                skippingTo.add(target);
            });
            reachable = jump.mayFallThrough();
        } else if (step instanceof Step.Return exit) {
            Value value = exit.withObject() ? frame.pop(1).get(0) : Value.OTHER;
            returned = returned == null ? value : returned.or(value);
            returnsResponse = returnsResponse.atLeast(value.response() ? certainty() : Claim.NONE);
            mayHaveReturned = true;
            reachable = false;
        } else if (step instanceof Step.Throw) {
            reachable = false;
        } else if (step instanceof Step.Invoke invoke) {
            invoke(invoke.method());
        } else {
            frame.take(step);
        }
    }

    private void arriveAt(Label label) {
        passed.add(label);
        skippingTo.remove(label);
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
        boolean hasResponse = operands.stream().anyMatch(Value::response);
        Claim matcher = operands.stream()
                .filter(operand -> !operand.response())
                .map(Value::matcher)
                .reduce(Claim.NONE, Claim::atLeast);
        Claim reliability = RELIABLE.matcher(callee.owner()).matches() ? Claim.CERTAIN : Claim.POSSIBLE;
        boolean readable = reliability != Claim.CERTAIN
                && depth < MOST_NESTED
                && (callee.owner().equals(method.owner())
                        || (hasResponse
                                && matcher != Claim.NONE
                                && !callee.owner().startsWith("java/")))
                && !ClassCode.stepsOf(callee).isEmpty();
        Value result;
        if (readable) {
            result = Objects.requireNonNullElse(enter(callee, operands, Claim.CERTAIN), Value.OTHER);
        } else {
            note(hasResponse ? matcher.atMost(reliability) : Claim.NONE);
            for (int i = 0; i < operands.size(); i++) {
                enterLambdas(
                        operands.get(i), hasResponse, i == 0 && callee.hasReceiver() ? Claim.CERTAIN : reliability);
            }
            result = resultOf(callee, operands, hasResponse, matcher);
        }
        Type type = Type.getReturnType(callee.descriptor());
        frame.push(
                type.getDescriptor().equals(StepReader.MATCHER_DESCRIPTOR)
                        ? Value.MATCHER
                        : type.getSort() < Type.ARRAY ? Value.OTHER : result,
                type.getSize());
    }

    private static Value resultOf(Step.Target callee, List<Value> operands, boolean hasResponse, Claim matcher) {
        if (callee.name().equals("requireNonNull")) {
            return operands.get(0);
        }
        boolean sends = callee.owner().startsWith("org/springframework/test/web/") && SENDING.contains(callee.name());
        // The JDK's collections pass a matcher on.
        return new Value(
                hasResponse && !sends,
                callee.owner().startsWith("java/") ? matcher.atMost(Claim.POSSIBLE) : Claim.NONE,
                List.of());
    }

    private void enterLambdas(Value operand, boolean givenResponse, Claim reliability) {
        for (Value.Closure lambda : depth < MOST_NESTED ? operand.lambdas() : List.<Value.Closure>of()) {
            List<Value> arguments = new ArrayList<>(lambda.captured());
            arguments.add(givenResponse ? Value.RESPONSE : Value.OTHER);
            if (lambda.body().owner().equals(method.owner())) {
                enter(lambda.body(), arguments, reliability);
            }
        }
    }

    private @Nullable Value enter(Step.Target callee, List<Value> arguments, Claim reliability) {
        ResponseTrail inside = new ResponseTrail(callee, arguments, depth + 1).walk(-1);
        note(inside.claim.atMost(reliability));
        return inside.returned;
    }

    private void note(Claim here) {
        claim = claim.atLeast(here.atMost(certainty()));
    }

    private Claim certainty() {
        return skippingTo.isEmpty() && !mayHaveReturned ? Claim.CERTAIN : Claim.POSSIBLE;
    }
}
