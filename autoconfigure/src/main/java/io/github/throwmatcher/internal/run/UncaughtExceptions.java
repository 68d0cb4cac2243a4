package io.github.throwmatcher.internal.run;

import io.github.throwmatcher.internal.core.Fate;
import io.github.throwmatcher.internal.core.Raised;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The JVM's default handler for exceptions that end a thread. It tells of each, and then does what would have happened without it. */
final class UncaughtExceptions implements Thread.UncaughtExceptionHandler {

    private final Consumer<Raised> listener;
    private final Thread.@Nullable UncaughtExceptionHandler earlier = Thread.getDefaultUncaughtExceptionHandler();

    private UncaughtExceptions(Consumer<Raised> listener) {
        this.listener = listener;
    }

    static void hear(Consumer<Raised> listener) {
        Thread.setDefaultUncaughtExceptionHandler(new UncaughtExceptions(listener));
    }

    /** Returns false if the application or a test has set a handler, which must stay the very one that they set. */
    static boolean hearUnlessTaken(Consumer<Raised> listener) {
        if (Thread.getDefaultUncaughtExceptionHandler() == null) {
            hear(listener);
        }
        return Thread.getDefaultUncaughtExceptionHandler() instanceof UncaughtExceptions;
    }

    static void stopHearing() {
        if (Thread.getDefaultUncaughtExceptionHandler() instanceof UncaughtExceptions ours) {
            Thread.setDefaultUncaughtExceptionHandler(ours.earlier);
        }
    }

    @Override
    public void uncaughtException(Thread thread, Throwable exception) {
        try {
            // The JVM only prints it, so it is a second witness as the log is.
            listener.accept(Raised.inBackground(exception, "an uncaught exception", Fate.LOGGED));
        } finally {
            if (earlier != null) {
                earlier.uncaughtException(thread, exception);
            } else if (!exception.getClass().getName().equals("java.lang.ThreadDeath")) {
                System.err.print("Exception in thread \"" + thread.getName() + "\" ");
                exception.printStackTrace(System.err);
            }
        }
    }
}
