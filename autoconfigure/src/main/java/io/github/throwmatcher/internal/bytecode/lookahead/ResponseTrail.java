package io.github.throwmatcher.internal.bytecode.lookahead;

import io.github.throwmatcher.internal.support.OwnClasses;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.asm.Type;

/**
 * Follows one response forward through a method, and into the helpers and lambdas that get it. It is claimed where one
 * call has both that response and a matcher, and certainly so if no jump leads past that call.
 */
final class ResponseTrail {

    private static final int MOST_NESTED = 6;

    private final Step.Target method;

    /** The methods through which this one was reached. */
    private final List<Step.Target> callers;

    /** How sure it is that the method is called at all. */
    private final Certainty reached;

    private final Paths paths;
    private final Budget budget;
    private Certainty claim = Certainty.NONE;
    private Certainty returnsResponse = Certainty.NONE;
    private @Nullable Value returned;

    /** Whether a matcher has gone where it cannot be followed, such as into a field of an unknown object. */
    private boolean lostMatcher;

    private ResponseTrail(
            Step.Target method, List<Value> given, List<Step.Target> callers, Certainty reached, Budget budget) {
        this.budget = budget;
        this.reached = reached;
        this.method = method;
        this.callers = callers;
        List<Value> arguments = new ArrayList<>(method.hasReceiver() ? List.of(Value.OTHER) : List.of());
        for (Type type : Type.getArgumentTypes(method.descriptor())) {
            arguments.addAll(
                    Collections.nCopies(type.getSize(), Libraries.isOurMatcher(type) ? Value.MATCHER : Value.OTHER));
        }
        for (int i = 0; i < Math.min(given.size(), arguments.size()); i++) {
            if (given.get(i).matcher().compareTo(arguments.get(i).matcher()) >= 0) {
                arguments.set(i, given.get(i));
            }
        }
        this.paths = new Paths(ClassCode.stepsOf(method), new Frame(arguments));
    }

    /**
     * Says how sure it is that the response goes on to a matcher.
     *
     * @param request the position of the step that gives the response
     * @param inCaller the claim if the method returns the response
     */
    static Certainty follow(Step.Target method, int request, Budget budget, Supplier<Certainty> inCaller) {
        ResponseTrail trail = new ResponseTrail(method, List.of(), List.of(), Certainty.CERTAIN, budget).walk(request);
        return trail.returnsResponse == Certainty.NONE
                ? trail.claim
                : trail.claim.atLeast(trail.returnsResponse.atMost(inCaller.get()));
    }

    private ResponseTrail walk(int request) {
        List<Step> steps = ClassCode.stepsOf(method);
        for (int at = 0; at < steps.size() && budget.spend(1); at++) {
            if (steps.get(at) instanceof Step.Mark mark) {
                paths.arriveAt(mark.label());
            } else if (!paths.neverRuns()) {
                take(steps.get(at));
            }
            if (at == request) {
                paths.frame().pop(1);
                paths.frame().push(Value.RESPONSE, 1);
                paths.cameThisWay();
            }
        }
        return this;
    }

    private void take(Step step) {
        if (step instanceof Step.Jump jump) {
            paths.jump(jump);
        } else if (step instanceof Step.NullTest test) {
            paths.jump(test);
        } else if (step instanceof Step.Return exit) {
            Value value = exit.withObject() ? paths.frame().pop(1).get(0) : Value.OTHER;
            returned = returned == null ? value : returned.or(value);
            returnsResponse = returnsResponse.atLeast(value.whole().response() ? certainty() : Certainty.NONE);
            paths.leaveMethod(true);
        } else if (step instanceof Step.Throw) {
            paths.leaveMethod(false);
        } else if (step instanceof Step.Invoke invoke) {
            invoke(invoke);
        } else {
            lostMatcher |= paths.frame().losesMatcherIn(step);
            paths.frame().take(step, certainty(), paths.isInLoop());
        }
    }

    private void invoke(Step.Invoke call) {
        Step.Target callee = call.method();
        List<Value> operands = paths.frame().pop(callee.slots());
        String created = callee.hasReceiver() ? operands.get(0).createdType() : null;
        boolean mayMatter = callee.owner().equals(method.owner())
                || operands.stream().map(Value::whole).anyMatch(Value::isOfInterest)
                || (created != null && ClassCode.takesMatchers(created));
        Step.Target code = mayMatter
                ? codeToRead(call.isVirtual() && created != null ? callee.in(created) : callee, operands)
                : null;
        Value result = code != null
                ? invokeRead(code, operands, call.isVirtual() && created == null && ClassCode.mayBeOverridden(code))
                : invokeUnread(callee, operands);
        Type type = Type.getReturnType(callee.descriptor());
        if (Libraries.isOurMatcher(type)) {
            result = OwnClasses.isOwn(callee.owner()) ? Value.NEW_MATCHER : Value.MATCHER;
        } else if (type.getSort() < Type.ARRAY && result.loop() != Value.Loop.BOUND) {
            result = Value.OTHER;
        }
        paths.frame().push(result, type.getSize());
    }

    /** Where the code that was read may not be all that happens to a matcher, the call counts as an unread one too. */
    private Value invokeRead(Step.Target code, List<Value> operands, boolean mayBeOverridden) {
        Certainty matcher = Value.matcherAmong(operands).atMost(Certainty.POSSIBLE);
        String inField = mayBeOverridden ? FieldContents.classOf(operands.get(0)) : null;
        Step.Target overriding = inField == null ? null : ClassCode.resolve(code.in(inField));
        ResponseTrail inside = enter(Objects.requireNonNullElse(overriding, code), operands, Certainty.CERTAIN);
        Value result = Objects.requireNonNullElse(inside.returned, Value.OTHER);
        if (matcher == Certainty.NONE || !(mayBeOverridden || inside.lostMatcher)) {
            return result;
        }
        note(operands.stream().anyMatch(operand -> operand.whole().response()) ? matcher : Certainty.NONE);
        return result.whole().isOfInterest() ? result : result.with(Value.of(false, matcher));
    }

    /** Takes a call whose code is not read: that of a library's method, or of an interface's. */
    private Value invokeUnread(Step.Target callee, List<Value> operands) {
        if (callee.name().equals("requireNonNull")) {
            return operands.get(0);
        }
        List<Value> wholes = operands.stream().map(Value::whole).toList();
        boolean response = wholes.stream().anyMatch(Value::response);
        Certainty matcher = Value.matcherAmong(operands);
        boolean isTestLibrary = Libraries.runsWhatItIsGiven(callee);
        boolean visitsMatcher = matcher == Certainty.CERTAIN && UnreadCall.runsItsAction(callee, operands);
        Certainty reliability = isTestLibrary || visitsMatcher ? Certainty.CERTAIN : Certainty.POSSIBLE;
        note(response ? matcher.atMost(reliability) : Certainty.NONE);
        lostMatcher |= matcher != Certainty.NONE && !isTestLibrary;
        Value ofLastLambda = Value.OTHER;
        // Adding to a collection runs nothing that is in it already.
        for (int i = Libraries.addsToFirstOperand(callee) ? 1 : 0; i < wholes.size(); i++) {
            Value argument = Value.of(response, isTestLibrary ? Certainty.NONE : matcher);
            ofLastLambda = enterLambdas(
                    wholes.get(i), argument, i == 0 && callee.hasReceiver() ? Certainty.CERTAIN : reliability);
        }
        Value ofBody = wholes.stream().anyMatch(Value::isOfInterest) ? enterReceiver(callee, operands) : null;
        UnreadCall.change(callee, operands, certainty());
        Value result = UnreadCall.resultOf(callee, wholes, ofLastLambda, paths.isInLoop());
        return ofBody == null ? result : result.with(ofBody);
    }

    /** The code behind an interface is known for a lambda, and for some helpers in fields. Null for any other call. */
    private @Nullable Value enterReceiver(Step.Target callee, List<Value> operands) {
        if (!callee.hasReceiver()) {
            return null;
        }
        Value receiver = operands.get(0);
        Value.Closure called = receiver.makeup() == Makeup.LAMBDA
                ? receiver.lambdas().get(0)
                : FieldContents.codeFor(callee, receiver);
        if (called == null || !called.implemented().equals(callee.name())) {
            return null;
        }
        List<Value> arguments = new ArrayList<>(called.captured());
        arguments.addAll(operands.subList(1, operands.size()));
        // A reference to a constructor, or to a method that takes a boxed long, has its arguments in other slots.
        if (called.body().slots() != arguments.size()) {
            return null;
        }
        if (Libraries.runsWhatItIsGiven(called.body()) && !called.body().equals(callee)) {
            return invokeUnread(called.body(), arguments);
        }
        Step.Target body = codeToRead(called.body(), arguments);
        return body == null ? null : enter(body, arguments, Certainty.CERTAIN).returned;
    }

    /** Returns what the operand gives for the argument, if it is one lambda. */
    private Value enterLambdas(Value operand, Value argument, Certainty reliability) {
        Value result = null;
        for (Value.Closure lambda : operand.lambdas()) {
            List<Value> arguments = new ArrayList<>(lambda.captured());
            arguments.add(argument);
            Step.Target body = codeToRead(lambda.body(), arguments);
            result = body == null ? null : enter(body, arguments, reliability).returned;
        }
        return result != null && operand.makeup() == Makeup.LAMBDA ? result : Value.OTHER;
    }

    /**
     * A method is read at most once inside itself. Beyond a few nested calls, only those are read that are sure to be made,
     * and with a matcher.
     */
    private Step.@Nullable Target codeToRead(Step.Target callee, List<Value> arguments) {
        boolean isSure = certainty().atMost(Value.matcherAmong(arguments)) == Certainty.CERTAIN;
        Step.Target code =
                !budget.isUsedUp() && (isSure || callers.size() < MOST_NESTED) ? ClassCode.resolve(callee) : null;
        return code == null || Collections.frequency(callers, code) > (code.equals(method) ? 0 : 1) ? null : code;
    }

    private ResponseTrail enter(Step.Target callee, List<Value> arguments, Certainty reliability) {
        List<Step.Target> chain = new ArrayList<>(callers);
        chain.add(method);
        ResponseTrail inside =
                new ResponseTrail(callee, arguments, chain, reliability.atMost(certainty()), budget).walk(-1);
        note(inside.claim);
        lostMatcher |= inside.lostMatcher;
        return inside;
    }

    private void note(Certainty here) {
        claim = claim.atLeast(here.atMost(certainty()));
    }

    private Certainty certainty() {
        return paths.isSure() ? reached : Certainty.POSSIBLE;
    }
}
