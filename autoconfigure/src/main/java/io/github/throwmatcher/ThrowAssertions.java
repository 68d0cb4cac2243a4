package io.github.throwmatcher;

import io.github.throwmatcher.rule.ThrowRule;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import kotlin.internal.LowPriorityInOverloadResolution;
import org.jspecify.annotations.Nullable;

/**
 * The assertions of {@link ThrowMatcher}, for a static import. They act as the running test's injected matcher would or,
 * in a test that has no context, as {@link ThrowMatcher#create()}.
 *
 * <pre>{@code
 * catchAndMatch(() -> Integer.parseInt("ten"), NumberFormatException.class, "ten"); // passes
 * catchAndMatch(() -> Integer.parseInt("10"), NumberFormatException.class);         // fails: "Nothing was thrown"
 * }</pre>
 */
public final class ThrowAssertions {
    private ThrowAssertions() {}

    /** See {@link ThrowMatcher#catchAndMatch(Call, ThrowRule)}. */
    @LowPriorityInOverloadResolution
    public static <T extends Throwable> T catchAndMatch(Call call, ThrowRule<T> rule) {
        return ThrowMatcher.ofRunningTest().catchAndMatch(call, rule);
    }

    /** See {@link ThrowMatcher#catchAndMatch(ValueCall, ThrowRule)}. */
    public static <T extends Throwable> T catchAndMatch(ValueCall<?> call, ThrowRule<T> rule) {
        return ThrowMatcher.ofRunningTest().catchAndMatch(call, rule);
    }

    /** See {@link ThrowMatcher#catchAndMatch(Call)}. */
    @LowPriorityInOverloadResolution
    public static Throwable catchAndMatch(Call call) {
        return ThrowMatcher.ofRunningTest().catchAndMatch(call);
    }

    /** See {@link ThrowMatcher#catchAndMatch(ValueCall)}. */
    public static Throwable catchAndMatch(ValueCall<?> call) {
        return ThrowMatcher.ofRunningTest().catchAndMatch(call);
    }

    /** See {@link ThrowMatcher#catchAndMatch(Call, Class)}. */
    @LowPriorityInOverloadResolution
    public static <T extends Throwable> T catchAndMatch(Call call, Class<T> type) {
        return ThrowMatcher.ofRunningTest().catchAndMatch(call, type);
    }

    /** See {@link ThrowMatcher#catchAndMatch(ValueCall, Class)}. */
    public static <T extends Throwable> T catchAndMatch(ValueCall<?> call, Class<T> type) {
        return ThrowMatcher.ofRunningTest().catchAndMatch(call, type);
    }

    /** See {@link ThrowMatcher#catchAndMatch(Call, String)}. */
    @LowPriorityInOverloadResolution
    public static Throwable catchAndMatch(Call call, String text) {
        return ThrowMatcher.ofRunningTest().catchAndMatch(call, text);
    }

    /** See {@link ThrowMatcher#catchAndMatch(ValueCall, String)}. */
    public static Throwable catchAndMatch(ValueCall<?> call, String text) {
        return ThrowMatcher.ofRunningTest().catchAndMatch(call, text);
    }

    /** See {@link ThrowMatcher#catchAndMatch(Call, Pattern)}. */
    @LowPriorityInOverloadResolution
    public static Throwable catchAndMatch(Call call, Pattern pattern) {
        return ThrowMatcher.ofRunningTest().catchAndMatch(call, pattern);
    }

    /** See {@link ThrowMatcher#catchAndMatch(ValueCall, Pattern)}. */
    public static Throwable catchAndMatch(ValueCall<?> call, Pattern pattern) {
        return ThrowMatcher.ofRunningTest().catchAndMatch(call, pattern);
    }

    /** See {@link ThrowMatcher#catchAndMatch(Call, Predicate)}. */
    @LowPriorityInOverloadResolution
    public static Throwable catchAndMatch(Call call, Predicate<? super Throwable> predicate) {
        return ThrowMatcher.ofRunningTest().catchAndMatch(call, predicate);
    }

    /** See {@link ThrowMatcher#catchAndMatch(ValueCall, Predicate)}. */
    public static Throwable catchAndMatch(ValueCall<?> call, Predicate<? super Throwable> predicate) {
        return ThrowMatcher.ofRunningTest().catchAndMatch(call, predicate);
    }

    /** See {@link ThrowMatcher#catchAndMatch(Call, Class, String)}. */
    @LowPriorityInOverloadResolution
    public static <T extends Throwable> T catchAndMatch(Call call, Class<T> type, String text) {
        return ThrowMatcher.ofRunningTest().catchAndMatch(call, type, text);
    }

    /** See {@link ThrowMatcher#catchAndMatch(ValueCall, Class, String)}. */
    public static <T extends Throwable> T catchAndMatch(ValueCall<?> call, Class<T> type, String text) {
        return ThrowMatcher.ofRunningTest().catchAndMatch(call, type, text);
    }

    /** See {@link ThrowMatcher#catchAndMatch(Call, Class, Pattern)}. */
    @LowPriorityInOverloadResolution
    public static <T extends Throwable> T catchAndMatch(Call call, Class<T> type, Pattern pattern) {
        return ThrowMatcher.ofRunningTest().catchAndMatch(call, type, pattern);
    }

    /** See {@link ThrowMatcher#catchAndMatch(ValueCall, Class, Pattern)}. */
    public static <T extends Throwable> T catchAndMatch(ValueCall<?> call, Class<T> type, Pattern pattern) {
        return ThrowMatcher.ofRunningTest().catchAndMatch(call, type, pattern);
    }

    /** See {@link ThrowMatcher#catchAndMatch(Call, Class, Predicate)}. */
    @LowPriorityInOverloadResolution
    public static <T extends Throwable> T catchAndMatch(Call call, Class<T> type, Predicate<? super T> predicate) {
        return ThrowMatcher.ofRunningTest().catchAndMatch(call, type, predicate);
    }

    /** See {@link ThrowMatcher#catchAndMatch(ValueCall, Class, Predicate)}. */
    public static <T extends Throwable> T catchAndMatch(
            ValueCall<?> call, Class<T> type, Predicate<? super T> predicate) {
        return ThrowMatcher.ofRunningTest().catchAndMatch(call, type, predicate);
    }

    /** See {@link ThrowMatcher#catchAndMatchAll(Call, ThrowRule, ThrowRule...)}. */
    @LowPriorityInOverloadResolution
    public static List<Throwable> catchAndMatchAll(Call call, ThrowRule<?> rule, ThrowRule<?>... moreRules) {
        return ThrowMatcher.ofRunningTest().catchAndMatchAll(call, rule, moreRules);
    }

    /** See {@link ThrowMatcher#catchAndMatchAll(ValueCall, ThrowRule, ThrowRule...)}. */
    public static List<Throwable> catchAndMatchAll(ValueCall<?> call, ThrowRule<?> rule, ThrowRule<?>... moreRules) {
        return ThrowMatcher.ofRunningTest().catchAndMatchAll(call, rule, moreRules);
    }

    /** See {@link ThrowMatcher#assertNothingThrown(Call)}. */
    @LowPriorityInOverloadResolution
    public static void assertNothingThrown(Call call) {
        ThrowMatcher.ofRunningTest().assertNothingThrown(call);
    }

    /** See {@link ThrowMatcher#assertNothingThrown(ValueCall)}. */
    public static <V extends @Nullable Object> V assertNothingThrown(ValueCall<V> call) {
        return ThrowMatcher.ofRunningTest().assertNothingThrown(call);
    }

    /** See {@link ThrowMatcher#assertNothingThrown(Call, ThrowRule)}. */
    @LowPriorityInOverloadResolution
    public static void assertNothingThrown(Call call, ThrowRule<?> rule) {
        ThrowMatcher.ofRunningTest().assertNothingThrown(call, rule);
    }

    /** See {@link ThrowMatcher#assertNothingThrown(ValueCall, ThrowRule)}. */
    public static <V extends @Nullable Object> V assertNothingThrown(ValueCall<V> call, ThrowRule<?> rule) {
        return ThrowMatcher.ofRunningTest().assertNothingThrown(call, rule);
    }
}
