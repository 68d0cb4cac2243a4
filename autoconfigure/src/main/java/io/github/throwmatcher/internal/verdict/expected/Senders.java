package io.github.throwmatcher.internal.verdict.expected;

import io.github.throwmatcher.internal.support.OwnClasses;
import java.util.Arrays;
import java.util.regex.Pattern;

/** Tells from an exception's stack trace who sent the request that it is about. */
final class Senders {

    private static final Pattern TEST_CLIENTS =
            Pattern.compile("(org\\.springframework\\.(graphql\\.)?test|io\\.restassured)\\..*|.*\\.TestRestTemplate");
    private static final Pattern PLUMBING = Pattern.compile(
            "(java|jdk|sun|reactor|groovy|org\\.(apache|codehaus|eclipse)|io\\.(netty|micrometer)|org\\.springframework\\.(util|web|http))\\..*");

    private Senders() {}

    /** The application's own {@code block(timeout)} or HTTP call says the same, and that is an exception like any other. */
    static boolean isTestClient(Throwable exception) {
        return Arrays.stream(exception.getStackTrace())
                .map(StackTraceElement::getClassName)
                .filter(name -> !PLUMBING.matcher(name).matches() && !OwnClasses.isInternal(name))
                .limit(1)
                .anyMatch(name -> TEST_CLIENTS.matcher(name).matches());
    }
}
