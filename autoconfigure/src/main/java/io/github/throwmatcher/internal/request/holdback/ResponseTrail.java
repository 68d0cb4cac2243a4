package io.github.throwmatcher.internal.request.holdback;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/**
 * Follows one response forward through a method: along its chain of calls, into variables and out again. It is claimed
 * where a statement has both the response and a matcher.
 */
final class ResponseTrail {

    private final List<Step> steps;
    private final Set<Integer> variables = new HashSet<>();
    private boolean responseInHand = true;
    private boolean matcherInHand;
    private Claim best = Claim.CERTAIN;

    ResponseTrail(List<Step> steps) {
        this.steps = steps;
    }

    /** @param inCaller the claim if the method returns the response */
    Claim follow(int request, Supplier<Claim> inCaller) {
        for (Step step : steps.subList(request + 1, steps.size())) {
            if (step.kind() == Step.Kind.RETURN && responseInHand) {
                return best.atMost(inCaller.get());
            }
            take(step);
            if (responseInHand && matcherInHand) {
                return best;
            }
            if (!responseInHand && variables.isEmpty()) {
                break;
            }
        }
        return Claim.NONE;
    }

    private void take(Step step) {
        switch (step.kind()) {
            case MATCHER -> matcherInHand = true;
            case LOAD -> responseInHand |= variables.contains(step.slot());
            case STORE -> {
                variables.remove(step.slot());
                if (responseInHand) {
                    variables.add(step.slot());
                }
                endStatement();
            }
            case REQUEST, DISCARD -> endStatement();
            case BRANCH -> best = Claim.POSSIBLE;
            case RETURN, EXIT -> {
                best = Claim.POSSIBLE;
                endStatement();
            }
            case CALL -> {}
        }
    }

    private void endStatement() {
        responseInHand = false;
        matcherInHand = false;
    }
}
