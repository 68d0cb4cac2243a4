package io.github.throwmatcher.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.throwmatcher.internal.core.Capture;
import io.github.throwmatcher.internal.core.Fate;
import io.github.throwmatcher.internal.core.Raised;
import io.github.throwmatcher.internal.report.Explanation;
import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.FakeRequest;
import java.io.IOException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.springframework.validation.BindException;

/** What a failed test is told, with the hooks played by hand. */
class TestHistoryTest {
    private final TestHistory history = new TestHistory();
    private final Capture capture = Capture.listeningTo(history::add);
    private final AssertionError failure = new AssertionError("expected 200");

    @AfterEach
    void close() {
        capture.close();
    }

    @Test
    void eachExceptionHasALineAndItsStackTrace() {
        Boom wrapped = new Boom("not\n  saved", new IllegalStateException("middle", new IOException()));
        BindException invalid = new BindException(new Object(), "form");
        invalid.reject("taken", "is taken");
        raise("a task", wrapped, Fate.IN_FUTURE);
        raise(new FakeRequest("POST /users", 400), invalid, Fate.HANDLED);
        raise("x".repeat(51), new Boom("of a long name"), Fate.UNCAUGHT);

        Throwable explanation = explain();

        assertThat(explanation).hasToString("""
    Raised during this test
      a task, into a future   : Boom: "not saved"
          cause               : IOException
      POST /users, status 400 : BindException
          invalid             : "" is taken
      %s : Boom: "of a long name\"""".formatted("x".repeat(51)));
        assertThat(explanation.getSuppressed()).hasSize(3).startsWith(wrapped);
    }

    @Test
    void onlyTheLatestTenAreListed() {
        IntStream.range(0, 12).forEach(number -> raise("a task", new Boom("n" + number), Fate.UNCAUGHT));

        assertThat(explain().getMessage())
                .contains("2 earlier exceptions, and then:", "\"n2\"", "\"n11\"")
                .doesNotContain("\"n1\"");
    }

    @Test
    void aThrowThatIsAlsoLoggedHasOneLineWithTheSourceThatThrewIt() {
        Boom boom = new Boom("both");
        raise("the logger", boom, Fate.LOGGED);
        raise("a task", boom, Fate.UNCAUGHT);
        raise("another logger", boom, Fate.LOGGED);

        assertThat(explain().getMessage()).hasLineCount(2).contains("a task");
    }

    @Test
    void whatTheFailureShowsOrAMatcherHasCheckedIsLeftOut() {
        Boom cause = new Boom("the cause");
        Boom quoted = new Boom("quoted");
        failure.initCause(cause);
        failure.addSuppressed(new Error("but was " + Boom.class.getName() + ": \"quoted\""));
        raise("a task", cause, Fate.UNCAUGHT);
        raise("a task", quoted, Fate.UNCAUGHT);
        raise(new FakeRequest("GET /", 500, true, null), new Boom("checked"), Fate.BEHIND_STATUS);

        history.explain(failure, capture, "a test");

        assertThat(failure.getSuppressed()).noneMatch(Explanation.class::isInstance);
    }

    @Test
    void workThatIsStillRunningIsListedOnceWithWhatItHasRaisedSoFar() {
        Raised ofRequest = Raised.inBackground(new Boom("of the request"), "GET /", Fate.HANDLED);
        Raised published = Raised.inBackground(new Boom("published"), "GET /other", Fate.HANDLED);
        capture.start(new FakeRequest("GET /", 500, false, ofRequest));
        capture.start(new FakeRequest("GET /other", 500, false, published));
        capture.raise(published);
        capture.start("a task").fail(new Boom("of the task"));

        assertThat(explain().getMessage()).hasLineCount(4).contains("of the request", "published", "of the task");
    }

    @Test
    void oneFailureOfManyTestsDoesNotCollectTheirExceptions() {
        raise("a task", new Boom("of the first test"), Fate.UNCAUGHT);
        explain();
        history.clear();
        raise("a task", new Boom("of the second test"), Fate.UNCAUGHT);

        assertThat(explain()).hasMessageContaining("first").hasMessageNotContaining("second");
    }

    private void raise(Object source, Throwable exception, Fate fate) {
        capture.unawaited(source).raise(exception, fate);
    }

    private Throwable explain() {
        history.explain(failure, capture, "a test");
        assertThat(failure.getSuppressed()).hasSize(1);
        return failure.getSuppressed()[0];
    }
}
