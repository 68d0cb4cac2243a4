package io.github.throwmatcher.internal.run;

import io.github.throwmatcher.internal.context.ContextHooks;
import io.github.throwmatcher.internal.context.Settings;
import io.github.throwmatcher.internal.context.UnseenSource;
import io.github.throwmatcher.internal.report.Summary;
import io.github.throwmatcher.internal.report.SummaryText;
import io.github.throwmatcher.internal.run.active.LeftRunning;
import io.github.throwmatcher.internal.support.Deadline;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The summary of the present run. It begins when any settings ask for one, and is printed when the run ends. */
public final class RunSummary {

    private static final Duration LONGEST_WAIT = Duration.ofSeconds(2);

    /** A JVM may make several runs, one after the other. Each prints its own summary, and the files hold them all. */
    private static final Summary OF_JVM = new Summary();

    private static final Set<String> DIRECTORIES = ConcurrentHashMap.newKeySet();
    private static final Set<ContextHooks> DESCRIBED =
            Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

    private static volatile Summary ofRun = new Summary();
    private static volatile @Nullable UnownedExceptions unowned;
    private static boolean printsAtExit;

    private RunSummary() {}

    /** For the settings of the run itself, at a time when none of its tests has begun. */
    public static void beginBeforeAnyTest(Settings settings) {
        begin(settings, true);
    }

    /** A summary that has begun only takes note of the settings. */
    public static void begin(Settings settings) {
        begin(settings, false);
    }

    public static boolean hasBegun() {
        return unowned != null;
    }

    /** Has no effect on the output unless the summary begins, before this or later. */
    public static void record(Consumer<Summary> entry) {
        entry.accept(ofRun);
        entry.accept(OF_JVM);
    }

    /** Notes, once for each context, which of its sources are not followed. */
    public static void describe(ContextHooks context) {
        if (hasBegun() && DESCRIBED.add(context)) {
            List<UnseenSource> unseen = context.unseen();
            record(summary -> summary.addUnseen(unseen));
        }
    }

    /** Ends the run and writes its files. Returns the text for the console, which is empty if no summary had begun. */
    public static String end() {
        boolean hasBegun = hasBegun();
        LeftRunning.finishAll(Deadline.after(hasBegun ? LONGEST_WAIT : Duration.ZERO));
        return takeText();
    }

    public static void endAndPrint() {
        String text = end();
        if (!text.isEmpty()) {
            Console.print(text);
        }
    }

    private static void begin(Settings settings, boolean beforeAnyTest) {
        UnownedExceptions listening = unowned;
        (listening != null ? listening : startListening(beforeAnyTest)).heed(settings);
        if (settings.reportDirectory() != null) {
            DIRECTORIES.add(settings.reportDirectory());
        }
    }

    private static synchronized UnownedExceptions startListening(boolean beforeAnyTest) {
        UnownedExceptions listening =
                unowned != null ? unowned : new UnownedExceptions(RunSummary::record, beforeAnyTest);
        unowned = listening;
        if (!printsAtExit) {
            printsAtExit = true;
            try {
                // JUnit 4 and TestNG have no session whose end could be heard.
                Runtime.getRuntime().addShutdownHook(new Thread(RunSummary::endAndPrint, "throwmatcher-summary"));
            } catch (IllegalStateException exitingAlready) {
                // The run is over, and its summary has been printed.
            }
        }
        return listening;
    }

    private static synchronized String takeText() {
        UnownedExceptions listening = unowned;
        unowned = null;
        if (listening != null) {
            listening.end();
        }
        Summary summary = ofRun;
        ofRun = new Summary();
        List<String> notices = DIRECTORIES.stream()
                .flatMap(directory -> SummaryFiles.write(OF_JVM.toReport(), directory).stream())
                .toList();
        DIRECTORIES.clear();
        DESCRIBED.clear();
        return listening == null ? "" : SummaryText.of(summary.toReport(), notices);
    }
}
