package io.github.throwmatcher.rule;

import io.github.throwmatcher.internal.support.RuleFacts;
import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.lang.CheckReturnValue;
import org.springframework.util.Assert;

/**
 * Says which exception is expected. A rule starts from a type, and each step adds a check; all must hold.
 *
 * <pre>{@code
 * ThrowRule<OrderNotFound> missing = exception(OrderNotFound.class).matching("order 42").withProperty("id", 42);
 *
 * matcher.catchAndMatch(() -> orders.find(42), missing); // passes
 * matcher.catchAndMatch(() -> orders.find(43), missing); // fails, and names both unmet checks
 * }</pre>
 *
 * <p>Rules are immutable and thread-safe. The type is checked first, so no step sees an exception of another type.
 * {@link AssertionError}, {@code TestAbortedException} and {@link OutOfMemoryError} match only a rule whose type is
 * one of them or a subtype. A null argument or an empty search text is an {@link IllegalArgumentException}.
 *
 * @param <T> the type of the exceptions that can match
 */
@CheckReturnValue
public final class ThrowRule<T extends Throwable> {

    static {
        RuleFacts.Access.grant(rule -> ((ThrowRule<?>) rule).new Facts());
    }

    private final Start start;
    private final List<Check<? super T>> checks;

    private ThrowRule(Start start, List<Check<? super T>> checks) {
        this.start = start;
        this.checks = checks;
    }

    /** Matches any exception. */
    public static ThrowRule<Throwable> anyException() {
        return exception(Throwable.class);
    }

    /** Matches the type and its subtypes. */
    public static <T extends Throwable> ThrowRule<T> exception(Class<T> type) {
        return new ThrowRule<>(new OfType(Arguments.present(type, "type"), false), List.of());
    }

    /** Matches this class alone, and none of its subtypes. */
    public static <T extends Throwable> ThrowRule<T> exactly(Class<T> type) {
        return new ThrowRule<>(new OfType(Arguments.present(type, "type"), true), List.of());
    }

    /**
     * Matches if the exception, or any of its causes, is of the type. All later steps have to hold of that one link, and
     * an assertion returns it.
     *
     * <pre>{@code
     * catchAndMatch(() -> orders.save(twice), inChain(SQLException.class).withProperty("SQLState", "23505"));
     * }</pre>
     */
    public static <T extends Throwable> ThrowRule<T> inChain(Class<T> type) {
        return new ThrowRule<>(new InChain(new OfType(Arguments.present(type, "type"), false)), List.of());
    }

    /**
     * Matches an exception with the example's class, message and own properties, compared deeply. The stack trace and
     * the cause are left out.
     */
    public static <T extends Throwable> ThrowRule<T> like(T example) {
        Start sameClass = new OfType(Arguments.present(example, "example").getClass(), true);
        return new ThrowRule<T>(sameClass, List.of(LikeCheck.of(example)));
    }

    /** Matches what any one of the rules matches. Later steps apply to all of them. */
    @SafeVarargs
    @SuppressWarnings("varargs") // The array is only read.
    public static <T extends Throwable> ThrowRule<T> anyOf(ThrowRule<? extends T>... rules) {
        Assert.notEmpty(Arguments.present(rules, "rules"), "'rules' must not be empty");
        Assert.noNullElements(rules, "'rules' must not contain null");
        return new ThrowRule<>(new AnyOf(List.of(rules)), List.of());
    }

    /**
     * Matches an exception that has a violation at this path, or whose first cause with violations has. It reads the
     * exceptions of Jakarta Validation, of Spring's binding and method validation, and of Boot's configuration properties.
     *
     * <pre>{@code
     * matcher.catchAndMatch(() -> users.register(form), violation("address.zip")); // passes
     * matcher.catchAndMatch(() -> users.register(form), violation("zip"));         // fails, and lists the violations
     * }</pre>
     *
     * @param path exact, as in {@code items[0].name}, or empty for the whole object. A parameter goes by its name, and a
     *     property inside it with or without that name in front. A method's name is never part of it.
     */
    public static ThrowRule<Throwable> violation(String path) {
        return anyException().withViolation(path);
    }

    /** As {@link #violation(String)}, and that violation is of this constraint, such as {@code Email.class}. */
    public static ThrowRule<Throwable> violation(String path, Class<? extends Annotation> constraint) {
        return anyException().withViolation(path, constraint);
    }

    /** As {@link #violation(String)}, and that violation's message contains the text, literally. */
    public static ThrowRule<Throwable> violation(String path, String text) {
        return anyException().withViolation(path, text);
    }

    /**
     * JUnit makes an object of a {@code @CsvSource} column with the class's static method that takes one string, if it has
     * just one. That would read a class's name as {@link #violation(String)}. With this second one, JUnit refuses.
     */
    @SuppressWarnings("DoNotCallSuggester")
    static ThrowRule<Throwable> notFromAColumn(String text) {
        throw new IllegalArgumentException("a text is no rule; declare the parameter as a Class: " + text);
    }

    /**
     * The message contains the text. Failing that, a text with a sign of a regular expression is read as one, and has to find at
     * least one character. The signs are a backslash, {@code .*}, {@code .+}, {@code (?}, a quantifier after {@code ]}, a leading
     * {@code ^} and a trailing {@code $}. So {@code Unknown field [amount]} is only literal.
     */
    public ThrowRule<T> matching(String text) {
        return and(new MessageCheck(new Search.TextOrPattern(Arguments.searchText(text)), true));
    }

    /** The pattern is found in the message. */
    public ThrowRule<T> matching(Pattern pattern) {
        return and(new MessageCheck(Search.Regex.of(pattern), true));
    }

    /** The predicate returns true. If it throws, that is a mismatch, and the report shows what it threw. */
    public ThrowRule<T> matching(Predicate<? super T> predicate) {
        return and(new CodeCheck<T>("predicate", Arguments.present(predicate, "predicate")));
    }

    /** The consumer throws nothing. Assertions of any library fit here. */
    public ThrowRule<T> satisfying(Consumer<? super T> requirements) {
        return and(CodeCheck.<T>of(Arguments.present(requirements, "requirements")));
    }

    /** The message is equal to this one. */
    public ThrowRule<T> withMessage(String message) {
        return and(new MessageCheck(new Search.Literal(Arguments.present(message, "message"), true), true));
    }

    /** The message contains the text, strictly literally. */
    public ThrowRule<T> withMessageContaining(String text) {
        return and(new MessageCheck(new Search.Literal(Arguments.searchText(text), false), true));
    }

    /** The message is null or does not contain the text, taken literally. */
    public ThrowRule<T> withMessageNotContaining(String text) {
        return and(new MessageCheck(new Search.Literal(Arguments.searchText(text), false), false));
    }

    /** The message is null or the pattern is not found in it. */
    public ThrowRule<T> withMessageNotContaining(Pattern pattern) {
        return and(new MessageCheck(Search.Regex.of(pattern), false));
    }

    /** The pattern is found in {@code toString()}, which normally starts with the class name. */
    public ThrowRule<T> withToStringMatching(Pattern pattern) {
        return and(new ToStringCheck(Search.Regex.of(pattern)));
    }

    /**
     * The getter, accessor or field at a dotted path, such as {@code body.detail}, is deeply equal to the value. Whole
     * numbers compare by value, a {@link Pattern} is searched in a text property, a Hamcrest matcher or an AssertJ condition is applied, and null expects null.
     */
    public ThrowRule<T> withProperty(String path, @Nullable Object value) {
        return and(new PropertyCheck(Arguments.path(path), value));
    }

    /** {@link #withProperty} holds for every entry. */
    public ThrowRule<T> withProperties(Map<String, ? extends @Nullable Object> properties) {
        Assert.notEmpty(Arguments.present(properties, "properties"), "'properties' must not be empty");
        // Map.of iterates differently in every JVM, and a report should not.
        Map<String, @Nullable Object> sorted = new TreeMap<>();
        properties.forEach((path, value) -> sorted.put(Arguments.path(path), value));
        ThrowRule<T> rule = this;
        for (Map.Entry<String, @Nullable Object> property : sorted.entrySet()) {
            rule = rule.withProperty(property.getKey(), property.getValue());
        }
        return rule;
    }

    /** There is a violation at this path. See {@link #violation(String)}. */
    public ThrowRule<T> withViolation(String path) {
        return with(violations().and(new NamedViolation(path, null, null)));
    }

    /** There is a violation of this constraint at this path. */
    public ThrowRule<T> withViolation(String path, Class<? extends Annotation> constraint) {
        return with(violations().and(new NamedViolation(path, Arguments.present(constraint, "constraint"), null)));
    }

    /** There is a violation at this path whose message contains the text, literally. */
    public ThrowRule<T> withViolation(String path, String text) {
        return with(violations().and(new NamedViolation(path, null, Arguments.searchText(text))));
    }

    /** Each violation is one of those that this rule names, before this step or after it. */
    public ThrowRule<T> withNoOtherViolations() {
        return with(violations().andNoOthers());
    }

    /** The direct cause is of this type. */
    public ThrowRule<T> withCause(Class<? extends Throwable> type) {
        return withCause(exception(type));
    }

    /** The direct cause matches the rule. */
    public ThrowRule<T> withCause(ThrowRule<?> rule) {
        return and(new RelativeCheck(Relation.DIRECT_CAUSE, Arguments.present(rule, "rule")));
    }

    /** It has no cause. */
    public ThrowRule<T> withNoCause() {
        return and(new NoCauseCheck());
    }

    /** Some cause, at any depth, is of this type. An exception is not its own cause. */
    public ThrowRule<T> causedBy(Class<? extends Throwable> type) {
        return causedBy(exception(type));
    }

    /** Some cause, at any depth, matches the rule. An exception is not its own cause. */
    public ThrowRule<T> causedBy(ThrowRule<?> rule) {
        return and(new RelativeCheck(Relation.CAUSE, Arguments.present(rule, "rule")));
    }

    /** The last cause is of this type. */
    public ThrowRule<T> withRootCause(Class<? extends Throwable> type) {
        return withRootCause(exception(type));
    }

    /** The last cause matches the rule. */
    public ThrowRule<T> withRootCause(ThrowRule<?> rule) {
        return and(new RelativeCheck(Relation.ROOT_CAUSE, Arguments.present(rule, "rule")));
    }

    /** Some suppressed exception is of this type. */
    public ThrowRule<T> withSuppressed(Class<? extends Throwable> type) {
        return withSuppressed(exception(type));
    }

    /** Some suppressed exception matches the rule. */
    public ThrowRule<T> withSuppressed(ThrowRule<?> rule) {
        return and(new RelativeCheck(Relation.SUPPRESSED, Arguments.present(rule, "rule")));
    }

    /**
     * Holds an exception that is already in hand against this rule, as it is: no wrapper is removed.
     *
     * @return a sentence for each unmet check; none when the exception matches
     * @throws IllegalStateException if a pattern overflows the stack or runs for five seconds
     */
    public List<String> unmetBy(Throwable exception) {
        List<String> unmet = new ArrayList<>();
        return find(Arguments.present(exception, "exception"), (match, none) -> {}, unmet) == null ? unmet : List.of();
    }

    /**
     * The part of this rule that asks by name for the given type or a subtype. This is how a wrapper is matched by
     * {@code exception(CompletionException.class)} and not by {@code exception(RuntimeException.class)}.
     *
     * @return empty when no type that this rule starts from is that specific
     */
    public Optional<ThrowRule<T>> narrowedTo(Class<? extends Throwable> type) {
        Start narrowed = start.narrowedTo(Arguments.present(type, "type"));
        return narrowed == null ? Optional.empty() : Optional.of(new ThrowRule<>(narrowed, checks));
    }

    /** The rule in words, as a failure report shows it. */
    @Override
    public String toString() {
        StringJoiner words = new StringJoiner(", ").add(start.describe());
        checks.forEach(check -> words.add(check.describe()));
        return words.toString();
    }

    /** As {@link Start#find}. The further steps are those of an {@link #anyOf} around this rule. */
    @SuppressWarnings("unchecked") // The start has checked the type.
    @Nullable
    Throwable find(Throwable exception, BiConsumer<Throwable, List<String>> furtherSteps, List<String> unmet) {
        return start.find(
                exception,
                (candidate, missed) -> {
                    checks.forEach(check -> check.examine((T) candidate, missed));
                    if (missed.isEmpty()) {
                        furtherSteps.accept(candidate, missed);
                    }
                },
                unmet);
    }

    /** Whether an exception that matches does so by a part that does not take nearly anything. */
    boolean singlesOut(Throwable exception) {
        return checks.stream().anyMatch(check -> check.singlesOut(exception)) || start.singlesOut(exception);
    }

    /** What this rule asks of violations so far, which may be nothing. */
    ViolationsCheck violations() {
        for (Check<? super T> check : checks) {
            if (check instanceof ViolationsCheck ofViolations) {
                return ofViolations;
            }
        }
        return new ViolationsCheck(start, List.of(), false);
    }

    private ThrowRule<T> with(ViolationsCheck violations) {
        List<Check<? super T>> others = new ArrayList<>(checks);
        others.removeIf(ViolationsCheck.class::isInstance);
        return new ThrowRule<T>(start, others).and(violations);
    }

    private ThrowRule<T> and(Check<? super T> check) {
        List<Check<? super T>> longer = new ArrayList<>(checks);
        longer.add(check);
        return new ThrowRule<>(start, longer);
    }

    private final class Facts implements RuleFacts {
        @Override
        public @Nullable Throwable matchIn(Throwable exception, List<String> unmet) {
            return find(exception, (match, none) -> {}, unmet);
        }

        @Override
        public boolean singlesOut(Throwable exception) {
            return ThrowRule.this.singlesOut(exception);
        }

        @Override
        public Optional<String> messageIfThatAloneDiffers(Throwable exception) {
            for (Check<? super T> check : checks) {
                if (check instanceof MessageCheck ofMessage
                        && ofMessage.search() instanceof Search.Literal whole
                        && whole.isWhole()) {
                    List<Check<? super T>> others = new ArrayList<>(checks);
                    others.remove(check);
                    ThrowRule<T> rest = new ThrowRule<>(start, others);
                    return Optional.of(whole.part())
                            .filter(message -> start instanceof OfType
                                    && rest.unmetBy(exception).isEmpty());
                }
            }
            return Optional.empty();
        }
    }
}
