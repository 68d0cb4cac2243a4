package io.github.throwmatcher.internal.report;

import io.github.throwmatcher.internal.context.Allowance;
import io.github.throwmatcher.internal.support.Throwables;
import io.github.throwmatcher.internal.support.Violation;
import io.github.throwmatcher.internal.support.Wrappers;
import java.lang.reflect.Modifier;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;

/** Words the way to allow or to expect an exception, so that it can be pasted as it stands. */
final class AllowAdvice {

    private static final int MOST_CHARACTERS = 60;

    /** What means the same in a properties file, in YAML, and in quotes on a command line. A number may differ next time. */
    private static final Pattern PLAIN_WORDS = Pattern.compile("[A-Za-z][A-Za-z ._@/-]*[A-Za-z]");

    /** A phrase without its last word, which may be a name that differs next time. */
    private static final Pattern PLAIN_START = Pattern.compile("^.*[A-Za-z](?= )");

    private AllowAdvice() {}

    /** A failed assertion is the test's own verdict, and allowing it would only hide that. */
    static boolean isFailedAssertion(Throwable exception) {
        return Wrappers.chain(exception).stream().anyMatch(AssertionError.class::isInstance);
    }

    /** The parts of the exception's message that an entry could quote. */
    static List<String> phrasesIn(Throwable exception) {
        String message = Objects.requireNonNullElse(Throwables.messageOf(exception), "");
        return PLAIN_WORDS
                .matcher(message.substring(0, Math.min(message.length(), MOST_CHARACTERS)))
                .results()
                .flatMap(phrase -> Stream.concat(
                        Stream.of(phrase.group()),
                        PLAIN_START.matcher(phrase.group()).results().map(MatchResult::group)))
                .toList();
    }

    /** An entry for {@code throwmatcher.allow} with the longest phrase. Returns null if it would allow failed assertions too. */
    static @Nullable String entryFor(Class<?> type, List<String> phrases) {
        String words =
                phrases.stream().max(Comparator.comparingInt(String::length)).orElse("");
        if (words.isEmpty() && type.isAssignableFrom(AssertionError.class)) {
            return null;
        }
        return Objects.requireNonNullElse(type.getCanonicalName(), type.getName())
                + (words.isEmpty() ? "" : ":" + words);
    }

    /** Source text for a matcher that names this exception, as a test in the given class could write it. */
    static String matcherFor(Throwable exception, @Nullable Class<?> test) {
        Violation violation =
                Values.violationsIn(exception).stream().findFirst().orElse(null);
        if (violation == null || !violation.path().matches("[\\w.\\[\\]]+")) {
            return "thrown(%s)".formatted(literal(nameable(exception.getClass(), test)));
        }
        Violation.Constraint constraint = violation.constraint();
        return "thrown(violation(\"%s\"%s))"
                .formatted(violation.path(), constraint == null ? "" : ", " + constraint.name() + ".class");
    }

    /**
     * Words the advice in the failure of a test that has lost exceptions.
     *
     * @param lost one exception of each type that was lost, none of them a failed assertion
     * @param present what the test's own annotation allows. Only the nearest one counts, so the new one has to keep that.
     */
    static String forTest(List<Throwable> lost, List<Allowance> present, @Nullable Class<?> test) {
        List<Class<?>> types = Stream.<Class<?>>concat(
                        present.stream().map(Allowance::type),
                        lost.stream().map(each -> nameable(each.getClass(), test)))
                .distinct()
                .toList();
        String expect = lost.size() == 1
                ? "expect it with catchAndMatch(() -> ..., %s)"
                        .formatted(literal(nameable(lost.get(0).getClass(), test)))
                : "expect them with catchAndMatchAll(() -> ..., ...)";
        String allow = "\nor allow %s with ".formatted(lost.size() == 1 ? "it" : "them");
        if (test != null
                && types.stream().noneMatch(type -> type.isAssignableFrom(AssertionError.class))
                && present.stream().allMatch(allowance -> allowance.text().isEmpty())) {
            String listed = types.stream().map(AllowAdvice::literal).collect(Collectors.joining(", "));
            return expect + allow + "@AllowLostExceptions(" + (types.size() == 1 ? listed : "{" + listed + "}") + ")";
        }
        List<String> entries =
                lost.stream().map(each -> entryFor(each.getClass(), List.of())).toList();
        return entries.stream().anyMatch(Objects::isNull)
                ? expect
                : expect + allow + "throwmatcher.allow=" + String.join(",", entries);
    }

    /** The class or, where the test's source could not name that, the nearest superclass that it could. */
    private static Class<?> nameable(Class<?> type, @Nullable Class<?> test) {
        return type.getCanonicalName() != null && isVisible(type, test) ? type : nameable(type.getSuperclass(), test);
    }

    private static boolean isVisible(@Nullable Class<?> type, @Nullable Class<?> test) {
        return type == null
                || (!Modifier.isPrivate(type.getModifiers())
                        && (Modifier.isPublic(type.getModifiers())
                                || (test != null && test.getPackageName().equals(type.getPackageName())))
                        && isVisible(type.getEnclosingClass(), test));
    }

    private static String literal(Class<?> type) {
        return ClassUtils.getShortName(type) + ".class";
    }
}
