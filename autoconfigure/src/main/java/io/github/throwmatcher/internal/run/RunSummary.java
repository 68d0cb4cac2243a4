package io.github.throwmatcher.internal.run;

import io.github.throwmatcher.internal.context.ContextHooks;
import io.github.throwmatcher.internal.context.Settings;
import io.github.throwmatcher.internal.context.UnseenSource;
import io.github.throwmatcher.internal.report.Summary;
import io.github.throwmatcher.internal.report.SummaryText;
import io.github.throwmatcher.internal.run.active.LeftRunning;
import io.github.throwmatcher.internal.support.Deadline;
import io.github.throwmatcher.internal.support.WeakIdentityMap;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The summary of one run. It begins when any settings ask for one, and is printed when the run ends. */
public final class RunSummary {

    private static final Duration LONGEST_WAIT = Duration.ofSeconds(2);

    /** A JVM may make several runs, one after the other. Each prints its own summary, and the files hold them all. */
    private static final Summary OF_JVM = new Summary();

    private static final AtomicBoolean PRINTS_AT_EXIT = new AtomicBoolean();
    private static volatile RunSummary current = new RunSummary();

    private final Summary summary = new Summary();
    private final Set<String> directories = ConcurrentHashMap.newKeySet();
    private final WeakIdentityMap<ContextHooks, Boolean> described = new WeakIdentityMap<>();
    private volatile @Nullable UnownedExceptions unowned;

    private RunSummary() {}

    /** The summary of the run that is under way. */
    static RunSummary current() {
        return current;
    }

    /** Adds to the current run's summary. That has no effect on the output unless the summary begins, before this or later. */
    static void record(Consumer<Summary> entry) {
        entry.accept(current.summary);
        entry.accept(OF_JVM);
    }

    /** Ends the current run and writes its files. Returns the text for the console, which is empty if no summary had begun. */
    public static String end() {
        RunSummary ending = current;
        LeftRunning.finishAll(Deadline.after(ending.hasBegun() ? LONGEST_WAIT : Duration.ZERO));
        return ending.close();
    }

    public static void endAndPrint() {
        String text = end();
        if (!text.isEmpty()) {
            Console.print(text);
        }
    }

    /** Begins to listen for findings. A summary that has begun only takes note of the settings. */
    void begin(Settings settings) {
        begin(settings, false);
    }

    /** As {@link #begin(Settings)}, and the flag says that none of the run's tests has begun. */
    void begin(Settings settings, boolean beforeAnyTest) {
        startListening(beforeAnyTest).heed(settings);
        Optional.ofNullable(settings.reportDirectory()).ifPresent(directories::add);
    }

    boolean hasBegun() {
        return unowned != null;
    }

    /** Notes, once for each context, which of its sources are not followed. */
    void describe(ContextHooks context) {
        if (hasBegun() && described.put(context, true) == null) {
            List<UnseenSource> unseen = context.unseen();
            record(each -> each.addUnseen(unseen));
        }
    }

    private synchronized UnownedExceptions startListening(boolean beforeAnyTest) {
        UnownedExceptions listening = unowned != null ? unowned : new UnownedExceptions(beforeAnyTest);
        unowned = listening;
        if (!PRINTS_AT_EXIT.getAndSet(true)) {
            try {
                // JUnit 4 and TestNG have no session whose end could be heard.
                Runtime.getRuntime().addShutdownHook(new Thread(RunSummary::endAndPrint, "throwmatcher-summary"));
            } catch (IllegalStateException exitingAlready) {
                // The run is over, and its summary has been printed.
            }
        }
        return listening;
    }

    private synchronized String close() {
        UnownedExceptions listening = unowned;
        unowned = null;
        if (listening != null) {
            listening.end();
        }
        current = new RunSummary();
        if (listening == null) {
            return "";
        }
        List<String> notices = new ArrayList<>();
        directories.forEach(directory -> notices.addAll(SummaryFiles.write(OF_JVM.toReport(), directory)));
        return SummaryText.of(summary.toReport(), notices);
    }
}
