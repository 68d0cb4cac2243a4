package io.github.throwmatcher.internal.run;

import static io.github.throwmatcher.testing.Configured.settingsOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.verify;

import ch.qos.logback.classic.LoggerContext;
import io.github.throwmatcher.internal.context.ContextHooks;
import io.github.throwmatcher.internal.context.Settings;
import io.github.throwmatcher.internal.core.Unowned;
import io.github.throwmatcher.internal.run.active.LeftRunning;
import io.github.throwmatcher.internal.support.Deadline;
import io.github.throwmatcher.internal.support.OwnThreads;
import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.Late;
import io.github.throwmatcher.testing.NotWatched;
import io.github.throwmatcher.testing.OwnRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.support.GenericApplicationContext;

/** What a run hears on threads of no test, what it waits for, and that it leaves the JVM as it was. */
@ExtendWith({NotWatched.class, OwnRun.class})
class RunSummaryTest {

    private static final Logger LOG = LoggerFactory.getLogger("scheduler");

    private final List<String> handled = new CopyOnWriteArrayList<>();
    private final Thread.UncaughtExceptionHandler own = this::handle;
    private Thread.UncaughtExceptionHandler ofBuild;

    @BeforeEach
    void startAfresh() {
        ofBuild = Thread.getDefaultUncaughtExceptionHandler();
        Thread.setDefaultUncaughtExceptionHandler(null);
    }

    @AfterEach
    void leaveNothing() {
        RunSummary.end();
        Thread.setDefaultUncaughtExceptionHandler(ofBuild);
    }

    @Test
    void whatEndsAThreadOrIsLoggedThereIsListedUnlessItIsAllowedOrAnsweredFor() {
        Thread.setDefaultUncaughtExceptionHandler(own);
        RunSummary.current().begin(settingsOf("allow=" + Boom.class.getName() + ":allowed"), true);
        Boom matched = new Boom("matched");

        crash(new Boom("uncaught"));
        Stream.of(new Boom("logged"), new Boom("allowed"), matched).forEach(each -> LOG.error("Failed", each));
        Unowned.ruleOut(matched);

        assertThat(RunSummary.end())
                .contains("\"uncaught\"", "\"logged\"", " 2 unowned")
                .doesNotContain("default handler");
        assertThat(handled).containsExactly("uncaught");
        assertThat(Thread.getDefaultUncaughtExceptionHandler()).isSameAs(own);
    }

    @Test
    void nothingIsHeardOnceTheRunHasEnded() {
        RunSummary.current().begin(Settings.DEFAULT);
        assertThat(RunSummary.current().hasBegun()).isTrue();
        RunSummary.end();

        assertThat(RunSummary.current().hasBegun()).isFalse();
        assertThat(Thread.getDefaultUncaughtExceptionHandler()).isNull();
        assertThat(((LoggerContext) LoggerFactory.getILoggerFactory()).getTurboFilterList())
                .isEmpty();
    }

    @Test
    @ExtendWith(OutputCaptureExtension.class)
    void withNoHandlerTheJvmsOwnWordsArePrinted(CapturedOutput output) {
        RunSummary.current().begin(Settings.DEFAULT);

        crash(new Boom("uncaught"));

        assertThat(output.getErr()).startsWith("Exception in thread \"worker\" " + Boom.class.getName() + ": uncaught");
        assertThat(RunSummary.end()).contains(" 1 unowned");
    }

    @Test
    void aHandlerThatATestMayKnowOfIsLeftInPlaceAndNamed() {
        Thread.setDefaultUncaughtExceptionHandler(own);

        RunSummary.current().begin(Settings.DEFAULT);

        assertThat(Thread.getDefaultUncaughtExceptionHandler()).isSameAs(own);
        assertThat(RunSummary.end()).contains("went to a default handler");
    }

    @Test
    void noneIsDroppedForWantOfRoom() {
        Thread.setDefaultUncaughtExceptionHandler((thread, exception) -> {});
        RunSummary.current().begin(Settings.DEFAULT, true);

        IntStream.range(0, 600)
                .forEach(number -> Thread.getDefaultUncaughtExceptionHandler()
                        .uncaughtException(Thread.currentThread(), new Boom("many")));

        assertThat(RunSummary.end()).contains(" 600 unowned");
    }

    @Test
    void whileAContextClosesAllIsOnlyCountedAndAfterThatWhatWasCutOff() {
        RunSummary.current().begin(Settings.DEFAULT);
        GenericApplicationContext context = new GenericApplicationContext();
        context.refresh();
        ContextLife life = new ContextLife(new ContextHooks(() -> Settings.DEFAULT, null), context);
        life.contextReady();
        Boom broken = new Boom("broken");
        context.addApplicationListener(closed -> Stream.of(broken, broken).forEach(each -> LOG.error("Failed", each)));

        LOG.error("Failed", new Boom("before"));
        context.close();
        life.contextClosed();
        LOG.error("Failed", new Boom("cut off", new InterruptedException()));
        LOG.error("Failed", new Boom("after"));

        assertThat(RunSummary.end()).contains("\"before\"", "\"after\"", " 2 unowned", "2 exceptions left out");
    }

    @Test
    void onceBeansAreDestroyedClosingExplainsEverything() {
        GenericApplicationContext context = new GenericApplicationContext();
        context.refresh();
        ContextHooks hooks = new ContextHooks(() -> settingsOf("unfinished-work=report"), null);
        ContextLife life = new ContextLife(hooks, context);
        life.contextReady();
        WatchedWork listener = mock();
        ContextLife.tell(listener, hooks);

        context.close();

        assertThat(life.closingExplains(new Boom("any"))).isTrue();
        verify(listener).beforeDestruction();
        ContextLife.stopTelling(listener);
        life.contextClosed();
    }

    @Test
    void theWaitForWorkThatWasLeftRunningEndsWithTheLastOfIt() {
        LeftRunning.Watch first = new Finishing();
        LeftRunning.Watch last = new Finishing();
        Stream.of(first, last).forEach(LeftRunning::add);
        OwnThreads.execute(Late.onceJoined(() -> Stream.of(first, last).forEach(LeftRunning::remove)));

        LeftRunning.finishAll(Deadline.after(Duration.ofHours(1)));

        assertThat(handled).isEmpty();
    }

    @Test
    void whatHasNotEndedIsFinishedWithTheRunOrWhenThereIsTooMuchOfIt() {
        IntStream.range(0, 1_000).forEach(number -> LeftRunning.add(new Finishing()));
        assertThat(handled).isEmpty();
        LeftRunning.add(new Finishing());
        assertThat(handled).hasSize(1);

        RunSummary.end();

        assertThat(handled).hasSize(1_001);
    }

    @Test
    void anInterruptEndsThatWaitAndIsKept() {
        LeftRunning.add(new Finishing());
        Thread.currentThread().interrupt();

        LeftRunning.finishAll(Deadline.after(Duration.ofHours(1)));

        assertThat(Thread.interrupted()).isTrue();
        assertThat(handled).containsExactly("finished");
    }

    @Test
    void eachRunNamesItsContextsSourcesAndWritesOnlyWhereItWasAskedTo(@TempDir Path directory) throws IOException {
        ContextHooks hooks = new ContextHooks(() -> settingsOf("unfollow=java.util.Timer"), null);
        RunSummary.current().begin(settingsOf("report-directory=" + directory));
        RunSummary.current().describe(hooks);
        String page = RunSummary.end().replaceAll("(?s).*the report is in |\\n.*", "");
        assertThat(Files.readString(Path.of(page))).contains("java.util.Timer hands over");

        RunSummary.current().begin(Settings.DEFAULT);
        RunSummary.current().describe(hooks);
        assertThat(RunSummary.end()).contains("java.util.Timer hands over").doesNotContain("the report is in");

        RunSummary.current().begin(settingsOf("report-directory=" + page));
        assertThat(RunSummary.end()).contains("warning: the report could not be written");
    }

    private void handle(Thread thread, Throwable exception) {
        handled.add(exception.getMessage());
    }

    private static void crash(RuntimeException exception) {
        Thread thread = new Thread(
                () -> {
                    throw exception;
                },
                "worker");
        thread.start();
        assertThatNoException().isThrownBy(thread::join);
    }

    private final class Finishing implements LeftRunning.Watch {

        @Override
        public void overtaken() {}

        @Override
        public void finish() {
            handled.add("finished");
            LeftRunning.remove(this);
        }
    }
}
