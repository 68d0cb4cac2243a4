package io.github.throwmatcher.internal.http.holdback;

import io.github.throwmatcher.internal.support.OwnClasses;
import java.util.Set;
import java.util.regex.Pattern;

/** What is known of the methods of libraries, whose code the look-ahead does not read. */
final class Libraries {

    /** Test clients and assertion libraries run every matcher and lambda that they are given. */
    private static final Pattern TEST_LIBRARY =
            Pattern.compile("(org/springframework/test|org/assertj|org/junit|io/restassured)/.*|" + StepReader.MATCHER);

    private static final Pattern RUNTIME =
            Pattern.compile("(java|jdk|jakarta|kotlin|reactor|groovy|org/(apache|codehaus)/groovy"
                    + "|org/springframework/(mock|web|http|boot/webmvc/test))/.*");

    private static final Set<String> SENDING = Set.of("perform", "exchange", "asyncExchange", "exchangeSuccessfully");

    /** Methods of Java's and Kotlin's collections whose result has every element that they were given. */
    private static final Set<String> KEEPING_ALL = Set.of(
            "of",
            "asList",
            "copyOf",
            "toArray",
            "toList",
            "stream",
            "iterator",
            "listOf",
            "mutableListOf",
            "setOf",
            "plus");

    private static final Set<String> ADDING = Set.of("<init>", "add", "addAll", "addSpread");

    private Libraries() {}

    static boolean contains(String internalName) {
        return TEST_LIBRARY.matcher(internalName).matches()
                || RUNTIME.matcher(internalName).matches()
                || OwnClasses.isInternal(internalName.replace('/', '.'));
    }

    static boolean runsWhatItIsGiven(Step.Target method) {
        return TEST_LIBRARY.matcher(method.owner()).matches();
    }

    static boolean sendsRequest(Step.Target method) {
        return method.owner().startsWith("org/springframework/test/web/") && SENDING.contains(method.name());
    }

    static boolean keepsAllElements(Step.Target method) {
        return contains(method.owner()) && KEEPING_ALL.contains(method.name());
    }

    static boolean addsToReceiver(Step.Target method) {
        return ADDING.contains(method.name());
    }
}
