package io.github.throwmatcher.internal.report;

import io.github.throwmatcher.internal.bytecode.DiscardedValues;
import io.github.throwmatcher.internal.bytecode.DroppedResult;
import io.github.throwmatcher.internal.context.Clue;
import io.github.throwmatcher.internal.context.ContextHooks;
import io.github.throwmatcher.internal.context.Settings;
import io.github.throwmatcher.internal.context.Unfollow;
import io.github.throwmatcher.internal.core.Answer;
import io.github.throwmatcher.internal.core.Outcome;
import io.github.throwmatcher.internal.core.Raised;
import io.github.throwmatcher.internal.core.Result;
import io.github.throwmatcher.internal.core.UnfinishedWork;
import io.github.throwmatcher.internal.support.ByName;
import io.github.throwmatcher.internal.support.RunawayPatternException;
import io.github.throwmatcher.internal.support.Throwables;
import io.github.throwmatcher.internal.support.Wrappers;
import io.github.throwmatcher.internal.verdict.expected.Returned;
import io.github.throwmatcher.internal.verdict.expected.Terms;
import io.github.throwmatcher.rule.Origin;
import io.github.throwmatcher.rule.ThrowRule;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.Flow;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import java.util.stream.BaseStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.util.ClassUtils;

/** Spots the usual slips. */
record Hints(ThrowRule<?> rule, Terms terms, ContextHooks context) {

    static final String IN_FUTURE =
            "an exception in a future may have been recovered from; it counts only with from(BACKGROUND)";

    static final String IN_ATTEMPT = "only a listener's last attempt counts; earlier ones do with from(BACKGROUND)";

    /** The rule may itself walk the whole chain from each of them. */
    private static final int MOST_CAUSES_TRIED = 20;

    List<String> forMismatch(Throwable actual, List<Throwable> later) {
        List<String> hints = new ArrayList<>();
        String ofCause = "its cause, %1$s, would match; start the rule with inChain(%1$s.class)";
        String ofSuppressed =
                "the %1$s that it has suppressed would match; write anyException().withSuppressed(%1$s.class)";
        firstMatchAmong(Wrappers.chain(actual).stream().skip(1))
                .map(ofCause::formatted)
                .ifPresent(hints::add);
        firstMatchAmong(Throwables.suppressedBy(actual))
                .map(ofSuppressed::formatted)
                .ifPresent(hints::add);
        if (later.stream().anyMatch(this::wouldMatch)) {
            hints.add("a later exception would match, but only a request's first one counts");
        }
        return hints;
    }

    String forOrigin(Raised raised) {
        String hint =
                "it came from the " + raised.origin().name().toLowerCase(Locale.ROOT) + ", which from(..) leaves out";
        if (raised.origin() == Origin.CALL
                && terms.allows(Origin.BACKGROUND)
                && passedAnAsyncMethod(raised.exception())) {
            return hint + "\n"
                    + context.findings(Clue.Kind.INLINE).stream()
                            .findFirst()
                            .orElse("an @Async method runs on the caller's thread when its own bean calls it");
        }
        return hint;
    }

    /** The line to paste for work that never ends, if that work is a class's. */
    static Optional<String> unfollowLine(Settings settings, List<UnfinishedWork> unfinished) {
        List<String> classes = unfinished.stream()
                .flatMap(UnfinishedWork::classToLeaveOut)
                .map(Unfollow::entryFor)
                .distinct()
                .toList();
        return classes.isEmpty()
                ? Optional.empty()
                : Optional.of(settings.unfollow().lineWith(classes.stream()));
    }

    /**
     * Says what to do about a timeout.
     *
     * @param endless the call's result, or null if that has ended and it is the background work that has not
     */
    String forTimeout(@Nullable Result endless, List<UnfinishedWork> unfinished) {
        String longer = "if it is only slow, wait longer with within(..)"
                + (terms.timeout() == null ? " or throwmatcher.timeout" : "");
        if (endless == null) {
            return longer
                    + "\nif it is not meant to end, end it inside the call, or leave it out with "
                    + unfollowLine(context.settings(), unfinished).orElse("from(CALL, RESULT)");
        }
        if (endless instanceof Answer) {
            return longer + "\nif the response is not meant to end, check its first items with the client instead";
        }
        return longer
                + (endless.isCold()
                        ? "\nif it is not meant to end, return only its start, as with take(..)"
                        : "\notherwise, find out what should have completed it");
    }

    List<String> forNothing(Returned returned, Outcome outcome, long followed) {
        List<String> hints = new ArrayList<>();
        if (returned.result() != null
                && outcome instanceof Outcome.NotAwaited
                && !(returned.result().isCold() && terms.allows(Origin.BACKGROUND))) {
            hints.add("from(..) leaves out RESULT, so what the call returned was not waited for");
        }
        if (returned.result() instanceof Answer answer && answer.status() >= 500) {
            hints.add(
                    "the status is 5xx, but an exception that the application's own code or filter caught is not seen");
        }
        if (!returned.fromCall() && returned.result() instanceof Answer answer && answer.startedBackgroundWork()) {
            hints.add("the request started background work, which thrown(..) does not look at\n"
                    + "for an exception there, send the request inside matcher.catchAndMatch(() -> ..)");
        }

        Optional.ofNullable(whatIsNotRunIn(returned.result() == null ? returned.value() : outcome.value()))
                .ifPresent(hints::add);
        if (followed == 0 && terms.futuresCount()) {
            hints.addAll(context.findings(Clue.Kind.INLINE));
        }
        Class<?> dropped = returned.fromCall() && !returned.hasValue()
                ? DiscardedValues.inRunningAssertion().orElse(null)
                : null;
        if (dropped != null) {
            hints.add("a block lambda drops "
                    + (DroppedResult.isCold(dropped) ? "a " + dropped.getSimpleName() + " or " : "")
                    + "a future unless it returns it");
        }
        return hints;
    }

    /** A hint is a courtesy, so whatever goes wrong in finding one only means that there is none. */
    boolean wouldMatch(Throwable exception) {
        try {
            return rule.unmetBy(Wrappers.core(exception)).isEmpty();
        } catch (RunawayPatternException runaway) {
            return false;
        }
    }

    private static boolean passedAnAsyncMethod(Throwable exception) {
        return Throwables.framesOf(Wrappers.core(exception)).anyMatch(Hints::isOfAsyncMethod);
    }

    /** It goes by the annotation's name, since reports know no part of Spring that is hooked. */
    private static boolean isOfAsyncMethod(StackTraceElement frame) {
        return ByName.find(frame.getClassName(), null).stream()
                .flatMap(type ->
                        Stream.<AnnotatedElement>concat(Stream.of(type), methodsNamed(frame.getMethodName(), type)))
                .map(element -> MergedAnnotations.from(element, MergedAnnotations.SearchStrategy.TYPE_HIERARCHY))
                .anyMatch(annotations -> annotations.isPresent("org.springframework.scheduling.annotation.Async"));
    }

    private static Stream<Method> methodsNamed(String name, Class<?> type) {
        try {
            return Arrays.stream(type.getDeclaredMethods())
                    .filter(method -> method.getName().equals(name));
        } catch (LinkageError ofOptionalLibrary) {
            return Stream.empty();
        }
    }

    /** Names the class of the first of the exception's causes, or of those that it has suppressed, that the rule would match. */
    private Optional<String> firstMatchAmong(Stream<Throwable> relatives) {
        return relatives
                .limit(MOST_CAUSES_TRIED)
                .filter(this::wouldMatch)
                .map(match -> ClassUtils.getShortName(Wrappers.core(match).getClass()))
                .findFirst();
    }

    /** Says what the value only holds, so that nothing has run it. Returns null if that is nothing that could fail. */
    private static @Nullable String whatIsNotRunIn(@Nullable Object value) {
        if (value == null) {
            return null;
        }
        if (value instanceof Future
                || value instanceof Flow.Publisher
                || ByName.isA(value, "org.reactivestreams.Publisher")) {
            return "the result holds a publisher or a future that nothing has waited for; use flatMap(..) in place of map(..)";
        }
        if (value instanceof Callable || value instanceof Runnable || value instanceof Supplier) {
            return "the result is a task that nothing has run; run it inside the call";
        }
        if (value instanceof BaseStream) {
            return "the result is a Stream, which runs only when it is consumed; end the call with toList()";
        }
        if (ByName.isA(value, "org.springframework.web.reactive.function.server.ServerResponse")) {
            return "the result is a ServerResponse, whose body fails only when it is written; send the request with WebTestClient";
        }
        Object body =
                ByName.isA(value, "org.springframework.http.HttpEntity") ? ByName.callWith(value, "getBody") : null;
        return whatIsNotRunIn(body) == null
                ? null
                : "the result's body has not been run, awaited or subscribed to; do that in the call, or return getBody()";
    }
}
