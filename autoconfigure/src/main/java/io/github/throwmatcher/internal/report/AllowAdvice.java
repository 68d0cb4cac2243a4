package io.github.throwmatcher.internal.report;

import io.github.throwmatcher.internal.context.Allowance;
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

/** Words the way to allow a lost exception, so that it can be pasted as it stands. */
public final class AllowAdvice {

    private static final int MOST_CHARACTERS = 60;

    /** What means the same in a properties file, in YAML, and in quotes on a command line. A number may differ next time. */
    private static final Pattern PLAIN_WORDS = Pattern.compile("[A-Za-z][A-Za-z ._@/-]*[A-Za-z]");

    private AllowAdvice() {}

    /** A failed assertion is the test's own verdict, and allowing it would only hide that. */
    public static boolean isFailedAssertion(Throwable exception) {
        return Wrappers.chain(exception).stream().anyMatch(AssertionError.class::isInstance);
    }

    /** An entry for {@code throwmatcher.allow}, or null where none should be advised. */
    public static @Nullable String entryFor(Throwable exception, @Nullable String message) {
        if (isFailedAssertion(exception)) {
            return null;
        }
        Class<?> type = exception.getClass();
        String words = PLAIN_WORDS
                .matcher(message == null ? "" : message.substring(0, Math.min(message.length(), MOST_CHARACTERS)))
                .results()
                .map(MatchResult::group)
                .max(Comparator.comparingInt(String::length))
                .orElse("");
        if (words.isEmpty() && type.isAssignableFrom(AssertionError.class)) {
            return null;
        }
        return Objects.requireNonNullElse(type.getCanonicalName(), type.getName())
                + (words.isEmpty() ? "" : ":" + words);
    }

    /**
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
        List<String> entries = lost.stream().map(each -> entryFor(each, null)).toList();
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
