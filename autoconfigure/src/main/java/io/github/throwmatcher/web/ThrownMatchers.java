package io.github.throwmatcher.web;

import static io.github.throwmatcher.rule.ThrowRule.anyException;
import static io.github.throwmatcher.rule.ThrowRule.exception;

import io.github.throwmatcher.internal.verdict.expected.Expectation;
import io.github.throwmatcher.internal.verdict.expected.Terms;
import io.github.throwmatcher.rule.ThrowRule;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.springframework.lang.CheckReturnValue;

/**
 * Says which exception a request is expected to raise, through any of Spring's test clients.
 *
 * <pre>{@code
 * mvc.perform(get("/orders/42")).andExpect(thrown(OrderNotFound.class, "42"));          // passes
 * webClient.get().uri("/orders/42").exchange().expectAll(thrown(OrderNotFound.class));  // passes
 * mvc.perform(get("/orders/1")).andExpect(thrown(OrderNotFound.class));                 // fails: "Nothing was thrown"
 * }</pre>
 *
 * <p>Injected clients need no set-up. For others see {@link MockMvcCapture}, {@link WebTestClientCapture} and
 * {@link RestTestClientCapture}. A matcher that cannot see the server fails, and names the line to add.
 */
@CheckReturnValue
public final class ThrownMatchers {

    private ThrownMatchers() {}

    /** Expects any exception. */
    public static ThrownMatcher thrown() {
        return thrown(anyException());
    }

    /** Expects the type or a subtype. */
    public static ThrownMatcher thrown(Class<? extends Throwable> type) {
        return thrown(exception(type));
    }

    /** Expects a message that contains the text, as {@link ThrowRule#matching(String)} reads it. */
    public static ThrownMatcher thrown(String text) {
        return thrown(anyException().matching(text));
    }

    /** Expects a message in which the pattern is found. */
    public static ThrownMatcher thrown(Pattern pattern) {
        return thrown(anyException().matching(pattern));
    }

    /** Expects an exception that the predicate accepts. */
    public static ThrownMatcher thrown(Predicate<? super Throwable> predicate) {
        return thrown(anyException().matching(predicate));
    }

    /** Expects the type, with a message that contains the text, as {@link ThrowRule#matching(String)} reads it. */
    public static ThrownMatcher thrown(Class<? extends Throwable> type, String text) {
        return thrown(exception(type).matching(text));
    }

    /** Expects the type, with a message in which the pattern is found. */
    public static ThrownMatcher thrown(Class<? extends Throwable> type, Pattern pattern) {
        return thrown(exception(type).matching(pattern));
    }

    /** Expects an exception of the type that the predicate accepts. */
    public static <T extends Throwable> ThrownMatcher thrown(Class<T> type, Predicate<? super T> predicate) {
        return thrown(exception(type).matching(predicate));
    }

    /** Expects an exception that matches the rule. */
    public static ThrownMatcher thrown(ThrowRule<?> rule) {
        return ThrownMatcher.of(Expectation.of(rule, Terms.DEFAULT));
    }

    /** Expects the request to end without an exception, not even one that a handler turned into a response. */
    public static ThrownMatcher nothingThrown() {
        return ThrownMatcher.of(Expectation.ofNothing(Terms.DEFAULT));
    }
}
