package io.github.throwmatcher.internal.request.holdback;

import java.util.List;
import java.util.stream.Stream;

/**
 * What is known of one slot.
 *
 * @param response whether it is the response, or was got from it
 * @param matcher how sure it is to be a matcher, or an array with one
 * @param lambdas the lambda that it is, or those in the array that it is
 */
record Value(boolean response, Claim matcher, List<Closure> lambdas) {

    static final Value OTHER = new Value(false, Claim.NONE, List.of());
    static final Value RESPONSE = new Value(true, Claim.NONE, List.of());
    static final Value MATCHER = new Value(false, Claim.CERTAIN, List.of());

    record Closure(Step.Target body, List<Value> captured) {}

    /** Where two paths meet. */
    Value or(Value other) {
        return new Value(
                response || other.response,
                matcher.or(other.matcher),
                lambdas.equals(other.lambdas) ? lambdas : List.of());
    }

    /** An array with one more element. */
    Value with(Value element) {
        return new Value(
                response || element.response,
                matcher.atLeast(element.matcher),
                Stream.concat(lambdas.stream(), element.lambdas.stream()).toList());
    }
}
