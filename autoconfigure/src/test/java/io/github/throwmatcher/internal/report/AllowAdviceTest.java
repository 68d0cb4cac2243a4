package io.github.throwmatcher.internal.report;

import static io.github.throwmatcher.testing.Failures.failureOf;
import static io.github.throwmatcher.testing.Raising.raised;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.throwmatcher.internal.context.Allowance;
import io.github.throwmatcher.internal.core.Fate;
import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.Failure;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class AllowAdviceTest {

    static class OfThisPackage extends IllegalStateException {}

    private static class Private extends OfThisPackage {}

    @Test
    void anEntryHasTheLongestPlainWordsOfTheMessagesStart() {
        assertThat(entryFor(new Boom("Row 3, no mailbox for ann@example.com: 550")))
                .isEqualTo(Boom.class.getName() + ":no mailbox for ann@example.com");
        assertThat(entryFor(new IOException("1".repeat(60) + " late words"))).isEqualTo("java.io.IOException");
        assertThat(entryFor(new OfThisPackage())).endsWith("AllowAdviceTest.OfThisPackage");
    }

    @Test
    void noEntryWouldCoverAFailedAssertion() {
        assertThat(entryFor(new Boom("around", new AssertionError()))).isNull();
        assertThat(entryFor(new Error())).isNull();
        assertThat(entryFor(new Error("too deep"))).isEqualTo("java.lang.Error:too deep");
    }

    @Test
    void anAnnotationNamesOnlyTypesThatTheTestCanSeeAndKeepsThoseThatItHas() {
        assertThat(AllowAdvice.forTest(List.of(new Private()), List.of(), getClass()))
                .isEqualTo("""
                expect it with catchAndMatch(() -> ..., AllowAdviceTest.OfThisPackage.class)
                or allow it with @AllowLostExceptions(AllowAdviceTest.OfThisPackage.class)""");
        assertThat(AllowAdvice.forTest(
                        List.of(new Private(), new Boom("") {}),
                        List.of(new Allowance(IOException.class, "")),
                        Boom.class))
                .isEqualTo("""
                expect them with catchAndMatchAll(() -> ..., ...)
                or allow them with @AllowLostExceptions({IOException.class, IllegalStateException.class, Boom.class})""");
    }

    @Test
    void whereNoAnnotationCanSayItThePropertyIsAdvised() {
        List<Throwable> lost = List.of(new IOException());

        assertThat(AllowAdvice.forTest(lost, List.of(), null)).endsWith("with throwmatcher.allow=java.io.IOException");
        assertThat(AllowAdvice.forTest(lost, List.of(new Allowance(Boom.class, "busy")), getClass()))
                .endsWith("with throwmatcher.allow=java.io.IOException");
        assertThat(AllowAdvice.forTest(List.of(new Error()), List.of(), getClass()))
                .isEqualTo("expect it with catchAndMatch(() -> ..., Error.class)");
    }

    @Test
    void aTestsFailureListsTenAndAdvisesNoWayToAllowAnAssertion() {
        LostInTest lost = new LostInTest();
        assertThat(lost.toReport(List.of(), List.of(), null)).isNull();
        IntStream.range(0, 12)
                .forEach(number -> lost.add(raised(new AssertionError("number " + number), Fate.UNCAUGHT)));

        Failure failure = failureOf(() -> {
            throw lost.toReport(List.of(), List.of(), getClass()).toError(new StackTraceElement[0]);
        });

        assertThat(failure.hasHeadline("12 exceptions were lost").facts("lost"))
                .hasSize(11)
                .endsWith("and 2 more");
        assertThat(failure.facts("fix")).singleElement().asString().startsWith("an assertion has failed");
    }

    @Test
    void anEntryQuotesOnlyWhatAllOccurrencesOfADefectHaveInCommon() {
        assertThat(entryFor(new Boom("No mailbox for ann"), new Boom("No mailbox for bob")))
                .endsWith("Boom:No mailbox for");
        assertThat(entryFor(new Boom("No mailbox"), new Boom("Relay down"))).endsWith("Boom");
    }

    private static String entryFor(Throwable... sameDefect) {
        Occurrences defect = new Occurrences(Finding.of(FindingKind.LOST, "a task", ""), sameDefect[0]);
        Stream.of(sameDefect).forEach(exception -> defect.add(exception, null, null));
        return defect.toFinding().allow();
    }
}
