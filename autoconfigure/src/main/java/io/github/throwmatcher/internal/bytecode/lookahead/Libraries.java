package io.github.throwmatcher.internal.bytecode.lookahead;

import io.github.throwmatcher.internal.support.ByName;
import io.github.throwmatcher.internal.support.OwnClasses;
import java.util.Set;
import java.util.regex.Pattern;
import org.springframework.asm.Type;
import org.springframework.test.web.servlet.ResultMatcher;

/** What is known of the methods of libraries, whose code the look-ahead does not read. */
final class Libraries {

    /** Test clients and assertion libraries run every matcher and lambda that they are given. */
    private static final Pattern TEST_LIBRARY =
            Pattern.compile("(org/springframework/test|org/assertj|org/junit|io/restassured)/.*");

    private static final Pattern RUNTIME =
            Pattern.compile("(java|jdk|jakarta|kotlin|reactor|groovy|org/(apache|codehaus)/groovy"
                    + "|org/springframework/(mock|web|http|boot/webmvc/test))/.*");

    /** Collections and their like, with the boxed numbers that serve as their keys, and the usual helpers for arrays. */
    private static final Pattern PLAIN_HOLDER = Pattern.compile(
            "java/util/.*|java/lang/(Integer|Long|Boolean)|kotlin/(collections/.*|Pair|TuplesKt)"
                    + "|com/google/common/collect/.*|org/apache/commons/lang3/ArrayUtils|org/springframework/util/ObjectUtils");

    private static final Set<String> SENDING = Set.of("perform", "exchange", "asyncExchange", "exchangeSuccessfully");

    /** Methods of collections whose result has every element that they were given. */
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
            "plus",
            "singleton",
            "singletonList",
            "unmodifiableList",
            "unmodifiableSet",
            "unmodifiableCollection",
            "concat",
            "newArrayList",
            "addObjectToArray");

    private static final Set<String> ADDING = Set.of("<init>", "add", "addAll", "addSpread");

    /** The interfaces through which MockMvc and WebTestClient take a matcher. */
    static final Set<String> MATCHERS_OF_CLIENTS = Set.of(
            "org/springframework/test/web/servlet/ResultMatcher",
            "org/springframework/test/web/reactive/server/WebTestClient$ResponseSpec$ResponseSpecConsumer");

    private Libraries() {}

    /** Whether the class is the starter's own matcher of responses, which {@code thrown(..)} returns. */
    static boolean isOurMatcher(String internalName) {
        return OwnClasses.isOwn(internalName)
                && ByName.find(internalName, null)
                        .filter(ResultMatcher.class::isAssignableFrom)
                        .isPresent();
    }

    static boolean isOurMatcher(Type type) {
        return type.getSort() == Type.OBJECT && isOurMatcher(type.getInternalName());
    }

    static boolean contains(String internalName) {
        return TEST_LIBRARY.matcher(internalName).matches()
                || isOurMatcher(internalName)
                || RUNTIME.matcher(internalName).matches()
                || isPlainHolder(internalName)
                || OwnClasses.isInternal(internalName.replace('/', '.'));
    }

    static boolean runsWhatItIsGiven(Step.Target method) {
        return TEST_LIBRARY.matcher(method.owner()).matches() || isOurMatcher(method.owner());
    }

    static boolean sendsRequest(Step.Target method) {
        return method.owner().startsWith("org/springframework/test/web/") && SENDING.contains(method.name());
    }

    static boolean keepsAllElements(Step.Target method) {
        if (method.owner().startsWith("[")) {
            return method.name().equals("clone");
        }
        return contains(method.owner())
                && (KEEPING_ALL.contains(method.name()) || (!method.hasReceiver() && ADDING.contains(method.name())));
    }

    /** Whether its methods give back only what they were given, in one shape or another. */
    static boolean isPlainHolder(String internalName) {
        return PLAIN_HOLDER.matcher(internalName).matches();
    }

    static boolean isOfStream(Step.Target method, String name) {
        return method.owner().equals("java/util/stream/Stream") && method.name().equals(name);
    }

    static boolean makesPresentOptional(Step.Target method) {
        return method.owner().equals("java/util/Optional") && method.name().equals("of");
    }

    static boolean addsToFirstOperand(Step.Target method) {
        return ADDING.contains(method.name())
                && (method.hasReceiver() || method.owner().equals("java/util/Collections"));
    }
}
