package io.github.throwmatcher.internal.bytecode.lookahead;

import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What is known of one variable, or of one place on the operand stack.
 *
 * @param response whether it is the response, or was got from it
 * @param matcher how sure it is to be a matcher, or a collection with one
 * @param lambdas the lambda that it is, or those in the array that it is
 * @param contents for an array or an object that the code has created. All references to it share this.
 * @param loop the part that it could play in a loop over matchers
 * @param makeup whether it could be, or could hold, anything else
 * @param origin the field that it was read from, if nothing else is known of what that holds
 */
record Value(
        boolean response,
        Certainty matcher,
        List<Closure> lambdas,
        @Nullable Contents contents,
        Loop loop,
        Makeup makeup,
        Step.@Nullable Field origin) {

    static final Value OTHER = of(false, Certainty.NONE);
    static final Value RESPONSE = of(true, Certainty.NONE);
    static final Value MATCHER = of(false, Certainty.CERTAIN).madeOf(Makeup.MATCHER);
    static final Value NEW_MATCHER =
            new Value(false, Certainty.CERTAIN, List.of(), null, Loop.PRESENT, Makeup.MATCHER, null);
    static final Value CONSTANT = OTHER.madeOf(Makeup.CONSTANTS);

    private static final String ELEMENTS = "[]";
    private static final String UNKNOWN_ELEMENTS = "?";
    private static final int MOST_NESTED = 4;

    /**
     * A lambda, with the values that it has captured.
     *
     * @param implemented the name of the interface's method that leads to the body
     */
    record Closure(String implemented, Step.Target body, List<Value> captured) {}

    /**
     * The fields of an object, or the elements of an array, that the code has created.
     *
     * @param type null for an array
     */
    record Contents(@Nullable String type, Map<String, Value> parts) {}

    enum Loop {
        NONE,
        /** The constant with which a loop's index starts. */
        ZERO,
        /** The size of a collection that has a matcher, or its iterator's {@code hasNext()}. */
        BOUND,
        /** It is sure not to be null, nor an empty {@code Optional}. */
        PRESENT
    }

    static Value of(boolean response, Certainty matcher) {
        return new Value(response, matcher, List.of(), null, Loop.NONE, Makeup.UNKNOWN, null);
    }

    static Value of(Loop loop) {
        return new Value(false, Certainty.NONE, List.of(), null, loop, Makeup.CONSTANTS, null);
    }

    static Value of(Closure lambda) {
        return new Value(false, Certainty.NONE, List.of(lambda), null, Loop.NONE, Makeup.LAMBDA, null);
    }

    /** An object that implements a client's matcher interface is a lambda whose body is that method. */
    static Value created(@Nullable String type, Step.@Nullable Target matchMethod) {
        Makeup makeup = type == null || Libraries.isPlainHolder(type) ? Makeup.CONSTANTS : Makeup.UNKNOWN;
        Value object = new Value(
                false, Certainty.NONE, List.of(), new Contents(type, new HashMap<>()), Loop.NONE, makeup, null);
        return matchMethod == null
                ? object
                : object.with(of(new Closure(matchMethod.name(), matchMethod, List.of(object))));
    }

    /** How sure it is that a call with these operands is given a matcher, apart from the response. */
    static Certainty matcherAmong(List<Value> operands) {
        return operands.stream()
                .map(Value::whole)
                .filter(operand -> !operand.response())
                .map(Value::matcher)
                .reduce(Certainty.NONE, Certainty::atLeast);
    }

    boolean isOfInterest() {
        return response || matcher != Certainty.NONE || !lambdas.isEmpty();
    }

    /** The object's own class, which is known where the code has created it. */
    @Nullable
    String createdType() {
        return contents == null ? null : contents.type();
    }

    /** What is known of the value where two paths meet. */
    @SuppressWarnings("ReferenceEquality")
    Value or(Value other) {
        if (this == other) {
            return this;
        }
        Value one = whole();
        Value two = other.whole();
        boolean isResponse = one.response || two.response;
        List<Closure> common = one.lambdas == two.lambdas ? one.lambdas : List.of();
        Makeup both = one.makeup.with(two.makeup);
        return new Value(isResponse, one.matcher.or(two.matcher), common, null, Loop.NONE, both, null);
    }

    /** A collection of this and the other. */
    Value with(Value other) {
        return new Value(
                response || other.response,
                matcher.atLeast(other.matcher),
                other.lambdas.isEmpty() ? lambdas : eachOnce(lambdas, other.lambdas),
                other.contents != null ? other.contents : contents,
                Loop.NONE,
                makeup.with(other.makeup),
                null);
    }

    Value atMost(Certainty limit) {
        return matcher.compareTo(limit) <= 0
                ? this
                : new Value(response, limit, lambdas, contents, loop, Makeup.UNKNOWN, null);
    }

    Value madeOf(Makeup other) {
        return new Value(response, matcher, lambdas, contents, loop, other, origin);
    }

    Value readFrom(Step.Field field) {
        return new Value(response, matcher, lambdas, contents, loop, makeup, field);
    }

    /** A collection that a library has made may have been changed since, in ways that are not followed. */
    Value fromVariable() {
        return contents != null || makeup == Makeup.MATCHER || makeup == Makeup.LAMBDA ? this : madeOf(Makeup.UNKNOWN);
    }

    /** Together with all that it holds, for code that cannot be read. Such code may ignore what is in a field. */
    Value whole() {
        return whole(MOST_NESTED);
    }

    void addElement(Value element) {
        if (contents != null) {
            contents.parts().merge(ELEMENTS, element.whole(), Value::with);
        }
    }

    /** Something may have been taken out of the collection. */
    void doubtElements() {
        if (contents != null) {
            contents.parts().computeIfPresent(ELEMENTS, (key, elements) -> elements.atMost(Certainty.POSSIBLE));
        }
    }

    /** Code that is not read has got hold of the collection. */
    void mayGetUnknownElements() {
        setField(UNKNOWN_ELEMENTS, OTHER);
    }

    void setField(String name, Value value) {
        if (contents != null) {
            contents.parts().put(name, value);
        }
    }

    Value field(Step.Field field) {
        return contents == null
                ? of(response, matcher.atMost(Certainty.POSSIBLE)).readFrom(field)
                : contents.parts()
                        .getOrDefault(field.name(), OTHER.readFrom(field))
                        .fromVariable();
    }

    private Value whole(int depth) {
        if (contents == null) {
            return this;
        }
        Value whole =
                new Value(response, matcher, lambdas, null, Loop.NONE, depth == 0 ? Makeup.UNKNOWN : makeup, null);
        for (String name : depth == 0 ? Set.<String>of() : contents.parts().keySet()) {
            whole = whole.with(contents.parts()
                    .getOrDefault(name, OTHER)
                    .whole(depth - 1)
                    .atMost(name.equals(ELEMENTS) ? Certainty.CERTAIN : Certainty.POSSIBLE));
        }
        return whole;
    }

    /** Joins two lists of lambdas. It compares by identity, since a lambda may hold a collection that holds the lambda. */
    private static List<Closure> eachOnce(List<Closure> some, List<Closure> more) {
        Set<Closure> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        return Stream.concat(some.stream(), more.stream()).filter(seen::add).toList();
    }
}
