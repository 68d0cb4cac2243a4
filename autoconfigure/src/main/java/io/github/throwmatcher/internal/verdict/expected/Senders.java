package io.github.throwmatcher.internal.verdict.expected;

import io.github.throwmatcher.internal.support.OwnClasses;
import io.github.throwmatcher.internal.support.Throwables;
import java.util.List;
import java.util.regex.Pattern;
import org.springframework.util.ClassUtils;

/** Tells from an exception's stack trace who sent the request that it is about, or who gave up waiting. */
final class Senders {

    private static final Pattern TEST_CLIENTS =
            Pattern.compile("(org\\.springframework\\.(graphql\\.)?test|io\\.restassured)\\..*|.*\\.TestRestTemplate");
    private static final Pattern PLUMBING = Pattern.compile(
            "(java|jdk|sun|reactor|groovy|org\\.(apache|codehaus|eclipse)|io\\.(netty|micrometer)|org\\.springframework\\.(util|web|http))\\..*");

    private Senders() {}

    /** The application's own {@code block(timeout)} or HTTP call says the same, and that is an exception like any other. */
    static boolean isTestClient(Throwable exception) {
        return Throwables.framesOf(exception)
                .map(StackTraceElement::getClassName)
                .filter(name -> !PLUMBING.matcher(name).matches() && !OwnClasses.isInternal(name))
                .limit(1)
                .anyMatch(name -> TEST_CLIENTS.matcher(name).matches());
    }

    /** Whether the code that waited is the test's: the class that made the assertion, a lambda of that, or a superclass. */
    static boolean isTestItself(Throwable exception) {
        List<String> classes = Throwables.framesOf(exception)
                .map(StackTraceElement::getClassName)
                .filter(name -> !PLUMBING.matcher(name).matches())
                .toList();
        String asserting = classes.stream()
                .dropWhile(name -> !OwnClasses.isOwn(name))
                .filter(name -> !OwnClasses.isOwn(name))
                .findFirst()
                .orElse(null);
        if (asserting == null) {
            return false;
        }
        // Kotlin makes a class of a lambda, such as OrdersTest$places$1.
        String waiting = classes.get(0).replaceFirst("\\$[\\d\\p{Ll}].*", "");
        return asserting.equals(waiting) || asserting.startsWith(waiting + "$") || isSuperclass(waiting, asserting);
    }

    private static boolean isSuperclass(String name, String of) {
        return ClassUtils.isPresent(name, null)
                && ClassUtils.isPresent(of, null)
                && ClassUtils.resolveClassName(name, null).isAssignableFrom(ClassUtils.resolveClassName(of, null));
    }
}
