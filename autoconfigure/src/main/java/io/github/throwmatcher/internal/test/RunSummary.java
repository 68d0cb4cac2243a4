package io.github.throwmatcher.internal.test;

import io.github.throwmatcher.internal.capture.BlindSpot;
import io.github.throwmatcher.internal.capture.raised.Raised;
import io.github.throwmatcher.internal.context.settings.Settings;
import io.github.throwmatcher.internal.reflect.ApplicationCode;
import io.github.throwmatcher.internal.report.Summary;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.nio.charset.Charset;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;

/** Collects what is lost under {@code report}, and prints it when the run ends. */
public final class RunSummary {

    private static final AtomicReference<Summary> SUMMARY = new AtomicReference<>(new Summary());
    private static final AtomicBoolean PRINTS_AT_EXIT = new AtomicBoolean();

    private RunSummary() {}

    /** What has been collected so far. Collecting then starts afresh. */
    public static String take() {
        return SUMMARY.getAndSet(new Summary()).toString();
    }

    /** To the process's own error stream, since a build tool may have sent {@code System.err} to a test's file. */
    public static void print() {
        String text = take();
        if (!text.isEmpty()) {
            new PrintStream(new FileOutputStream(FileDescriptor.err), true, Charset.defaultCharset())
                    .println("\n" + text);
        }
    }

    static void add(Raised raised, String test, Settings settings) {
        current().add(raised, test, exception -> ApplicationCode.firstFrame(exception, settings.packages()));
    }

    public static void addUnwatched(BlindSpot blindSpot, String test) {
        current().addUnwatched(blindSpot, test);
    }

    /** JUnit 4 and TestNG have no session whose end could be heard. */
    private static Summary current() {
        if (PRINTS_AT_EXIT.compareAndSet(false, true)) {
            try {
                Runtime.getRuntime().addShutdownHook(new Thread(RunSummary::print, "throwmatcher-summary"));
            } catch (IllegalStateException exitingAlready) {
                // The run is over, and its summary has been printed.
            }
        }
        return Objects.requireNonNull(SUMMARY.get());
    }
}
