package io.github.throwmatcher;

import static io.github.throwmatcher.rule.ThrowRule.anyException;
import static io.github.throwmatcher.rule.ThrowRule.exception;

import io.github.throwmatcher.internal.context.ContextHooks;
import io.github.throwmatcher.internal.run.active.ActiveTests;
import io.github.throwmatcher.internal.source.AllSources;
import io.github.throwmatcher.internal.verdict.Assertion;
import io.github.throwmatcher.internal.verdict.AsyncAssertion;
import io.github.throwmatcher.internal.verdict.SuspendingAssertion;
import io.github.throwmatcher.internal.verdict.expected.Expectation;
import io.github.throwmatcher.internal.verdict.expected.Terms;
import io.github.throwmatcher.rule.Origin;
import io.github.throwmatcher.rule.ThrowRule;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import kotlin.internal.LowPriorityInOverloadResolution;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.lang.CheckReturnValue;
import org.springframework.util.Assert;

/**
 * Asserts which exception a call raises: directly, in the future, publisher or web response that it returns, or in the
 * background work that it starts.
 *
 * <pre>{@code
 * matcher.catchAndMatch(() -> orders.find(42), OrderNotFound.class, "order 42"); // passes
 * matcher.catchAndMatch(() -> mailer.sendReceipt(order), MailException.class);   // passes, though the method is @Async
 * matcher.catchAndMatch(() -> orders.find(1), OrderNotFound.class);              // fails: "Nothing was thrown"
 * }</pre>
 *
 * <p>Every Spring test context has one to inject. The call runs once, on the calling thread, and the assertion returns
 * the moment its answer is known. The timeout bounds all waiting after the call, and never counts as a match. Matchers
 * are thread-safe. A null argument or an empty search text is an {@link IllegalArgumentException}, raised before the
 * call runs.
 *
 * @see ThrowRule
 */
public final class ThrowMatcher {

    // Kotlin would pick a Call for any lambda, and drop a returned Mono. The annotation on those overloads stops that.

    static {
        SuspendingAssertion.grantAccess((of, rule) -> {
            ThrowMatcher matcher = (ThrowMatcher) of;
            return rule == null ? matcher.assertion(Expectation.ofNothing(matcher.terms)) : matcher.expecting(rule);
        });
    }

    private final Terms terms;
    private volatile ContextHooks contextHooks;

    private ThrowMatcher(Terms terms, ContextHooks contextHooks) {
        this.terms = terms;
        this.contextHooks = contextHooks;
    }

    /**
     * A matcher that needs no application context. It waits for ten seconds at most, unless {@code throwmatcher.timeout} is
     * set as a system property or a JUnit configuration parameter.
     */
    @CheckReturnValue
    public static ThrowMatcher create() {
        return new ThrowMatcher(Terms.DEFAULT, ContextHooks.NONE);
    }

    /** The bean that the running test would be injected with, or else one that has its context's settings. */
    static ThrowMatcher ofRunningTest() {
        ContextHooks ofTest = ActiveTests.currentContext();
        ContextHooks hooks = ofTest.equals(ContextHooks.NONE) ? ContextHooks.ofRunningCall() : ofTest;
        return hooks.beanFactories()
                .reduce((parent, child) -> child)
                .map(beans -> beans.getBeanProvider(ThrowMatcher.class).getIfUnique())
                .orElseGet(() -> new ThrowMatcher(Terms.DEFAULT, hooks));
    }

    /** A matcher that waits this long at most, after the call has returned. */
    @CheckReturnValue
    public ThrowMatcher within(Duration timeout) {
        return new ThrowMatcher(terms.within(timeout), contextHooks);
    }

    /** A matcher whose failure reports carry this description. */
    @CheckReturnValue
    public ThrowMatcher as(String description) {
        return new ThrowMatcher(terms.as(description), contextHooks);
    }

    /**
     * A matcher that takes a match only from these origins, and waits only for them. Naming {@link Origin#BACKGROUND}
     * also counts the exceptions that went into a future, from which the application may have recovered.
     */
    @CheckReturnValue
    public ThrowMatcher from(Origin origin, Origin... more) {
        return new ThrowMatcher(terms.from(origin, more), contextHooks);
    }

    /**
     * A matcher that follows threads even where {@code throwmatcher.unfollow=threads} leaves them out. Every other matcher
     * follows them anyway.
     */
    @CheckReturnValue
    public ThrowMatcher onAnyThread() {
        return new ThrowMatcher(terms.onAnyThread(), contextHooks);
    }

    /**
     * A matcher that also sees the exceptions which the call's thread or its work hands to a logger, as background
     * exceptions. One that is logged at ERROR counts like any other. One at WARN may match, and fails nothing.
     * {@code throwmatcher.follow=logs} does the same for a context's matcher. The log has to be Logback's or Log4j 2's.
     *
     * <pre>{@code
     * matcher.includingLogged().catchAndMatch(() -> importer.importAll(rows), BadRow.class, "line 3");
     * }</pre>
     */
    @CheckReturnValue
    public ThrowMatcher includingLogged() {
        return new ThrowMatcher(terms.includingLogged(), contextHooks);
    }

    /**
     * Expects an exception that matches the rule, and returns it without the wrappers that waiting or dispatch added.
     * An exception from the call decides; failing that, one from its result; failing that, any one from the background
     * work that the call started may match.
     */
    @LowPriorityInOverloadResolution
    public <T extends Throwable> T catchAndMatch(Call call, ThrowRule<T> rule) {
        return typed(expecting(rule).await(new CallAction(call)));
    }

    /** As {@link #catchAndMatch(Call, ThrowRule)}, and waits for a returned future, publisher or web response. */
    public <T extends Throwable> T catchAndMatch(ValueCall<?> call, ThrowRule<T> rule) {
        return catchAndMatch((Call) call, rule);
    }

    /** Expects any exception. */
    @LowPriorityInOverloadResolution
    public Throwable catchAndMatch(Call call) {
        return catchAndMatch(call, anyException());
    }

    /** Expects any exception, from the call or from what it returns. */
    public Throwable catchAndMatch(ValueCall<?> call) {
        return catchAndMatch(call, anyException());
    }

    /** Expects the type or a subtype. */
    @LowPriorityInOverloadResolution
    public <T extends Throwable> T catchAndMatch(Call call, Class<T> type) {
        return catchAndMatch(call, exception(type));
    }

    /** Expects the type or a subtype, from the call or from what it returns. */
    public <T extends Throwable> T catchAndMatch(ValueCall<?> call, Class<T> type) {
        return catchAndMatch(call, exception(type));
    }

    /** Expects a message that contains the text, as {@link ThrowRule#matching(String)} reads it. */
    @LowPriorityInOverloadResolution
    public Throwable catchAndMatch(Call call, String text) {
        return catchAndMatch(call, anyException().matching(text));
    }

    /** Expects a message that contains the text, as {@link ThrowRule#matching(String)} reads it, from the call or from what it returns. */
    public Throwable catchAndMatch(ValueCall<?> call, String text) {
        return catchAndMatch(call, anyException().matching(text));
    }

    /** Expects a message in which the pattern is found. */
    @LowPriorityInOverloadResolution
    public Throwable catchAndMatch(Call call, Pattern pattern) {
        return catchAndMatch(call, anyException().matching(pattern));
    }

    /** Expects a message in which the pattern is found, from the call or from what it returns. */
    public Throwable catchAndMatch(ValueCall<?> call, Pattern pattern) {
        return catchAndMatch(call, anyException().matching(pattern));
    }

    /** Expects an exception that the predicate accepts. */
    @LowPriorityInOverloadResolution
    public Throwable catchAndMatch(Call call, Predicate<? super Throwable> predicate) {
        return catchAndMatch(call, anyException().matching(predicate));
    }

    /** Expects an exception that the predicate accepts, from the call or from what it returns. */
    public Throwable catchAndMatch(ValueCall<?> call, Predicate<? super Throwable> predicate) {
        return catchAndMatch(call, anyException().matching(predicate));
    }

    /** Expects the type, with a message that contains the text, as {@link ThrowRule#matching(String)} reads it. */
    @LowPriorityInOverloadResolution
    public <T extends Throwable> T catchAndMatch(Call call, Class<T> type, String text) {
        return catchAndMatch(call, exception(type).matching(text));
    }

    /** Expects the type, with a message that contains the text, as {@link ThrowRule#matching(String)} reads it, from the call or from what it returns. */
    public <T extends Throwable> T catchAndMatch(ValueCall<?> call, Class<T> type, String text) {
        return catchAndMatch(call, exception(type).matching(text));
    }

    /** Expects the type, with a message in which the pattern is found. */
    @LowPriorityInOverloadResolution
    public <T extends Throwable> T catchAndMatch(Call call, Class<T> type, Pattern pattern) {
        return catchAndMatch(call, exception(type).matching(pattern));
    }

    /** Expects the type, with a message in which the pattern is found, from the call or from what it returns. */
    public <T extends Throwable> T catchAndMatch(ValueCall<?> call, Class<T> type, Pattern pattern) {
        return catchAndMatch(call, exception(type).matching(pattern));
    }

    /** Expects an exception of the type that the predicate accepts. */
    @LowPriorityInOverloadResolution
    public <T extends Throwable> T catchAndMatch(Call call, Class<T> type, Predicate<? super T> predicate) {
        return catchAndMatch(call, exception(type).matching(predicate));
    }

    /** Expects an exception of the type that the predicate accepts, from the call or from what it returns. */
    public <T extends Throwable> T catchAndMatch(ValueCall<?> call, Class<T> type, Predicate<? super T> predicate) {
        return catchAndMatch(call, exception(type).matching(predicate));
    }

    /**
     * Expects one exception for each rule, in any order, from the call, its result or its background work. It waits for all of
     * those, and fails if a rule is left without an exception of its own, or if an exception is left over that would fail
     * {@link #assertNothingThrown(Call)}. A broad rule never takes the only exception that a narrow one fits.
     *
     * <pre>{@code
     * matcher.catchAndMatchAll(() -> newsletter.sendTo(all), bounce("ann"), bounce("bob"));
     * }</pre>
     *
     * @return the exceptions, in the order of the rules
     */
    @LowPriorityInOverloadResolution
    public List<Throwable> catchAndMatchAll(Call call, ThrowRule<?> rule, ThrowRule<?>... moreRules) {
        return typed(assertion(Expectation.ofEach(rule, moreRules, terms)).await(new CallAction(call)));
    }

    /** As {@link #catchAndMatchAll(Call, ThrowRule, ThrowRule...)}, and waits for a returned future, publisher or web response. */
    public List<Throwable> catchAndMatchAll(ValueCall<?> call, ThrowRule<?> rule, ThrowRule<?>... moreRules) {
        return typed(assertion(Expectation.ofEach(rule, moreRules, terms)).await(new CallAction(call)));
    }

    /**
     * Runs the call, and returns without waiting. The future gives the matching exception or fails with the report. No
     * thread is held meanwhile, unless the call returns a plain {@code Future}. In a test that is checked for lost
     * exceptions, a failure that nobody reads from the future is lost.
     */
    @CheckReturnValue
    @LowPriorityInOverloadResolution
    public <T extends Throwable> CompletableFuture<T> catchAndMatchAsync(Call call, ThrowRule<T> rule) {
        return new AsyncAssertion<T>(expecting(rule), null).start(new CallAction(call));
    }

    /** As {@link #catchAndMatchAsync(Call, ThrowRule)}, and follows what the call returns. */
    @CheckReturnValue
    public <T extends Throwable> CompletableFuture<T> catchAndMatchAsync(ValueCall<?> call, ThrowRule<T> rule) {
        return catchAndMatchAsync((Call) call, rule);
    }

    /**
     * As {@link #catchAndMatchAsync(Call, ThrowRule)}. The callback gets null or the failure, exactly once, before the
     * future completes.
     */
    @LowPriorityInOverloadResolution
    public <T extends Throwable> CompletableFuture<T> catchAndMatchAsync(
            Call call, ThrowRule<T> rule, Consumer<@Nullable Throwable> callback) {
        Assert.notNull(callback, "'callback' must not be null");
        return new AsyncAssertion<T>(expecting(rule), callback).start(new CallAction(call));
    }

    /** As {@link #catchAndMatchAsync(Call, ThrowRule, Consumer)}, and follows what the call returns. */
    public <T extends Throwable> CompletableFuture<T> catchAndMatchAsync(
            ValueCall<?> call, ThrowRule<T> rule, Consumer<@Nullable Throwable> callback) {
        return catchAndMatchAsync((Call) call, rule, callback);
    }

    /**
     * Waits for the call and all the background work that it starts, and fails if any of it raises an exception. That
     * includes threads, futures, subscriptions and the context's message listeners.
     */
    @LowPriorityInOverloadResolution
    public void assertNothingThrown(Call call) {
        assertion(Expectation.ofNothing(terms)).await(new CallAction(call));
    }

    /** As {@link #assertNothingThrown(Call)}. Waits for the call's value too, and returns it. */
    public <V extends @Nullable Object> V assertNothingThrown(ValueCall<V> call) {
        return typed(assertion(Expectation.ofNothing(terms)).await(new CallAction(call)));
    }

    /** As {@link #assertNothingThrown(Call)}, but an exception that does not match the rule is rethrown unchanged. */
    @LowPriorityInOverloadResolution
    public void assertNothingThrown(Call call, ThrowRule<?> rule) {
        assertion(Expectation.ofNothingLike(rule, terms)).await(new CallAction(call));
    }

    /** As {@link #assertNothingThrown(Call, ThrowRule)}. Waits for the call's value too, and returns it. */
    public <V extends @Nullable Object> V assertNothingThrown(ValueCall<V> call, ThrowRule<?> rule) {
        return typed(assertion(Expectation.ofNothingLike(rule, terms)).await(new CallAction(call)));
    }

    /** Spring calls this for any matcher that is a bean, so a user's own learns the timeout and the blind spots too. */
    @Autowired(required = false)
    @SuppressWarnings("UnusedMethod")
    private void join(ContextHooks contextHooks) {
        this.contextHooks = contextHooks;
    }

    private Assertion expecting(ThrowRule<?> rule) {
        return assertion(Expectation.of(rule, terms));
    }

    private Assertion assertion(Expectation expectation) {
        return new Assertion(expectation, contextHooks, AllSources.INSTANCE);
    }

    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals", "NullAway"}) // The rule or the call fixed the type.
    private static <V extends @Nullable Object> V typed(@Nullable Object answer) {
        return (V) answer;
    }
}
