package io.github.throwmatcher.internal.source.log;

import io.github.throwmatcher.internal.core.BlindSpot;
import io.github.throwmatcher.internal.core.Capture;
import io.github.throwmatcher.internal.core.TrackedWork;
import io.github.throwmatcher.internal.support.OwnThreads;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.util.function.SingletonSupplier;

/** The switch that listens to the log. Its hooks are in the logging library only while somebody is listening. */
public final class Logs {

    private static final BlindSpot REMOVED = new BlindSpot(
            "the filter by which the log is heard was taken out of the logging system's configuration",
            "reset the logging system as a whole, or change its filters before the test");

    private static final Set<LogListener> LISTENING = ConcurrentHashMap.newKeySet();

    private static final Supplier<LoggingLibraries> LIBRARIES =
            SingletonSupplier.of(() -> OwnThreads.beyondStaticMocks(LoggingLibraries::find));

    private Logs() {}

    /** Until it is closed, the capture gets the exceptions that its thread and its work log. */
    public static void hear(Capture capture) {
        LogListener hearing = capture.resources().computeIfAbsent(LogListener.class, LogListener::new);
        begin(hearing);
        capture.resources().onClose(hearing, () -> end(hearing));
    }

    /** {@link Unowned} gets the exceptions of threads that work for no listening capture, until the returned action is run. */
    public static Runnable hearUnowned() {
        LogListener hearing = new LogListener();
        begin(hearing);
        return () -> end(hearing);
    }

    /** Makes the capture listen to the log if the work's owner is a call that does. */
    public static void hearLike(TrackedWork work, Capture capture) {
        Capture listening = LogListener.nearestTo(work.owner());
        if (listening != null && !listening.isOfTest()) {
            hear(capture);
        }
    }

    /** Why a silent log proves nothing for this capture. Null if it does, or if the capture does not listen. */
    public static @Nullable BlindSpot blindSpotOf(Capture capture) {
        LogListener hearing = capture.resources().get(LogListener.class);
        if (hearing == null) {
            return null;
        }
        checkHooks();
        return hearing.blindSpot();
    }

    private static synchronized void begin(LogListener hearing) {
        putHooksInPlace();
        LISTENING.add(hearing);
        Optional.ofNullable(LIBRARIES.get().blindSpot()).ifPresent(hearing::missed);
    }

    private static synchronized void end(LogListener hearing) {
        if (LISTENING.remove(hearing) && LISTENING.isEmpty()) {
            LIBRARIES.get().hooks().forEach(LogHook::remove);
        }
    }

    private static synchronized void checkHooks() {
        if (!LISTENING.isEmpty()) {
            putHooksInPlace();
        }
    }

    /** Those who are listening already have had a gap, if a hook is missing. */
    private static void putHooksInPlace() {
        for (LogHook hook : LIBRARIES.get().hooks()) {
            if (!hook.isInPlace()) {
                LISTENING.forEach(hearing -> hearing.missed(REMOVED));
                hook.install();
            }
        }
    }
}
