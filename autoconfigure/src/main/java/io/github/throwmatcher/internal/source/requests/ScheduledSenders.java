package io.github.throwmatcher.internal.source.requests;

import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Finds out whether a scheduled method is sending an HTTP request at this moment. Its client is not hooked, so a request
 * that it sends to the application's own port looks like one from the test. Only the stack of its thread shows it.
 */
public final class ScheduledSenders {

    private static final Pattern SCHEDULED = Pattern.compile(
            "org\\.springframework\\.scheduling\\.(config\\.Task\\$OutcomeTrackingRunnable|support\\.ScheduledMethodRunnable)");

    /** Where a thread waits for a response. A reactive client's caller waits in {@code block()}. */
    private static final Pattern CLIENT = Pattern.compile(
            "(org\\.springframework\\.(web|http)\\.client|org\\.springframework\\.test\\.web"
                    + "|jdk\\.internal\\.net\\.http\\.HttpClientFacade|sun\\.net\\.www\\.protocol\\.http|org\\.apache\\.(hc\\.client5|http)\\.[\\w.]*CloseableHttpClient"
                    + "|okhttp3\\.internal\\.connection\\.RealCall|org\\.eclipse\\.jetty\\.client\\.[\\w.]*HttpRequest|reactor\\.core\\.publisher\\.BlockingSingleSubscriber).*");

    /** A reactive server keeps a thread in {@code block()} for as long as it runs. */
    private static final Pattern SERVER = Pattern.compile(".*\\.NettyWebServer.*");

    /** For each scheduler of any context, whether one of its methods is running. The stacks are read only then. */
    private static final Set<BooleanSupplier> SCHEDULERS = new CopyOnWriteArraySet<>();

    enum Sending {
        NONE,
        ALONE,
        BESIDE_ANOTHER_THREAD
    }

    private ScheduledSenders() {}

    public static void add(BooleanSupplier isRunningAMethod) {
        SCHEDULERS.add(isRunningAMethod);
    }

    public static void remove(BooleanSupplier isRunningAMethod) {
        SCHEDULERS.remove(isRunningAMethod);
    }

    static boolean includeThisThread() {
        return isAnyRunning() && has(SCHEDULED, new Throwable().getStackTrace());
    }

    static Sending now() {
        if (!isAnyRunning()) {
            return Sending.NONE;
        }
        Set<Boolean> areScheduled = Thread.getAllStackTraces().values().stream()
                .filter(stack -> has(CLIENT, stack) && !has(SERVER, stack))
                .map(stack -> has(SCHEDULED, stack))
                .collect(Collectors.toSet());
        return !areScheduled.contains(true)
                ? Sending.NONE
                : areScheduled.size() == 1 ? Sending.ALONE : Sending.BESIDE_ANOTHER_THREAD;
    }

    private static boolean isAnyRunning() {
        return !SCHEDULERS.isEmpty() && SCHEDULERS.stream().anyMatch(BooleanSupplier::getAsBoolean);
    }

    private static boolean has(Pattern classes, StackTraceElement[] stack) {
        return Arrays.stream(stack)
                .anyMatch(frame -> classes.matcher(frame.getClassName()).matches());
    }
}
