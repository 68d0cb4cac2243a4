package io.github.throwmatcher.testing;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.throwmatcher.internal.support.Wrappers;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.TestReporter;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.reporting.ReportEntry;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.ApplicationContext;
import org.springframework.test.annotation.DirtiesContext;
import org.springframework.test.context.TestPropertySource;

/**
 * The base of a fixture that never uses the product, and notes what its application does. {@link #assertInEachMode} runs it with the
 * product off, on and under {@code report}, each time in a new context.
 */
@EnabledIf(Fixtures.LAUNCHED)
@DirtiesContext
@TestPropertySource(properties = "context.is.shared=false")
public abstract class Unchanged {

    private static final String HOOKED = "hooked";

    @Autowired
    protected ApplicationContext context;

    private TestReporter reporter;

    /** Returns what the fixture has noted, which is the same in each mode. */
    public static List<String> assertInEachMode(Class<? extends Unchanged> fixture) {
        List<String> off = notesOf(fixture, false, Map.of("throwmatcher.enabled", "false"));

        assertThat(notesOf(fixture, true, Map.of())).isEqualTo(off);
        assertThat(OwnRun.summaryOf(
                        () -> assertThat(notesOf(fixture, true, Map.of("throwmatcher.lost-exceptions", "report")))
                                .isEqualTo(off)))
                .containsPattern("watched [1-9]");
        return off;
    }

    @BeforeEach
    void sayWhetherTheProductIsOn(TestReporter ofTest) {
        reporter = ofTest;
        reporter.publishEntry(HOOKED, String.valueOf(context.containsBean("throwMatcher")));
    }

    protected void note(Object observation) {
        reporter.publishEntry(String.valueOf(observation));
    }

    /** The classes and the root's message, without anything that differs from run to run. */
    protected static String describe(Throwable exception) {
        List<Throwable> chain = Wrappers.chain(exception);
        return chain.stream().map(link -> link.getClass().getSimpleName()).toList() + " "
                + chain.get(chain.size() - 1).getMessage();
    }

    private static List<String> notesOf(Class<?> fixture, boolean isHooked, Map<String, String> settings) {
        List<String> notes = new ArrayList<>();
        Set<String> hooked = new HashSet<>();
        List<Throwable> failures = new ArrayList<>();
        Fixtures.onLauncher(fixture, settings, new TestExecutionListener() {
            @Override
            public void reportingEntryPublished(TestIdentifier test, ReportEntry entry) {
                entry.getKeyValuePairs().forEach((key, value) -> (key.equals(HOOKED) ? hooked : notes).add(value));
            }

            @Override
            public void executionFinished(TestIdentifier test, TestExecutionResult result) {
                result.getThrowable().ifPresent(failures::add);
            }
        });
        assertThat(failures).isEmpty();
        assertThat(hooked).containsExactly(String.valueOf(isHooked));
        return notes;
    }
}
