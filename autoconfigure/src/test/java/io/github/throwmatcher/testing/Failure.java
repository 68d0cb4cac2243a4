package io.github.throwmatcher.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.regex.Pattern;
import org.opentest4j.AssertionFailedError;

/** A failure report, with assertions on its parts. */
public record Failure(AssertionFailedError error) {

    public Failure isDifferent() {
        return hasHeadline("A different exception was thrown");
    }

    public Failure isNothingThrown() {
        return hasHeadline("Nothing was thrown");
    }

    public Failure isUnwanted() {
        return hasHeadline("An exception was thrown");
    }

    public Failure isTimeout() {
        assertThat(error.getMessage()).startsWith("Timed out");
        return this;
    }

    public Failure hasHeadline(String headline) {
        assertThat(error.getMessage()).startsWith(headline + "\n");
        return this;
    }

    public Failure hasFact(String label, String part) {
        assertThat(facts(label)).as(error.getMessage()).anyMatch(value -> value.contains(part));
        return this;
    }

    public Failure hasNoFact(String label) {
        assertThat(facts(label)).isEmpty();
        return this;
    }

    public Failure hasText(String text) {
        assertThat(error.getMessage()).isEqualTo(text.stripTrailing());
        return this;
    }

    public List<String> facts(String label) {
        return Pattern.compile("(?m)^  " + label + " +: (.*(?:\n {13}.*)*)")
                .matcher(error.getMessage())
                .results()
                .map(fact -> fact.group(1))
                .toList();
    }
}
