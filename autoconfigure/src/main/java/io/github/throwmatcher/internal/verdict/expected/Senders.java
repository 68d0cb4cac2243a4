package io.github.throwmatcher.internal.verdict.expected;

import io.github.throwmatcher.internal.support.ByName;
import io.github.throwmatcher.internal.support.OwnClasses;
import io.github.throwmatcher.internal.support.Throwables;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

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

    /** Whether the code that waited is the test's: the class that made the assertion, one around or above that, or a helper. */
    static boolean isTestItself(Throwable exception) {
        List<String> classes = Throwables.framesOf(exception)
                .map(StackTraceElement::getClassName)
                .filter(name -> !PLUMBING.matcher(name).matches())
                .toList();
        Optional<Class<?>> asserting = classes.stream()
                .dropWhile(name -> !OwnClasses.isOwn(name))
                .dropWhile(OwnClasses::isOwn)
                .findFirst()
                .flatMap(Senders::writtenIn);
        return asserting
                .flatMap(test -> writtenIn(classes.get(0)).filter(waiting -> isCodeOf(test, waiting)))
                .isPresent();
    }

    /** A helper is compiled together with the test. A class that is nested in a test often stands for the application, and is none. */
    private static boolean isCodeOf(Class<?> test, Class<?> waiting) {
        boolean isHelper =
                !waiting.isMemberClass() && waiting.getProtectionDomain().equals(test.getProtectionDomain());
        return isHelper || waiting.isAssignableFrom(test) || test.getName().startsWith(waiting.getName() + "$");
    }

    /** Kotlin makes a class of a lambda, such as {@code OrdersTest$places$1}. */
    private static Optional<Class<?>> writtenIn(String className) {
        return ByName.find(className.replaceFirst("\\$[\\d\\p{Ll}].*", ""), null);
    }
}
