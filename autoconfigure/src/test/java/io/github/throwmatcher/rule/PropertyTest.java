package io.github.throwmatcher.rule;

import static io.github.throwmatcher.rule.Rules.assertMatches;
import static io.github.throwmatcher.rule.Rules.assertUnmet;
import static io.github.throwmatcher.rule.ThrowRule.anyException;
import static org.assertj.core.api.Assertions.assertThat;

import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.http.HttpStatus;
import org.springframework.web.server.ResponseStatusException;

class PropertyTest {

    private static final ThrowRule<Throwable> ANY = anyException();

    record Line(String sku, int quantity) {}

    @SuppressWarnings({"UnusedVariable", "UnusedMethod", "DoNotCallSuggester"})
    static final class Rejected extends RuntimeException {
        private static final int LIMIT = 3;

        private final long id = 51;
        private final Line line = new Line("X1", 2);
        private final int[] seats = {14, 15};
        private final List<String> tags = List.of("late");
        private final Map<String, Integer> stock = Map.of("X1", 0);
        private final String note = null;

        String reason() {
            return "sold out";
        }

        public boolean isFinal() {
            return true;
        }

        public String getBroken() {
            throw new IllegalStateException("no");
        }

        public String getFor(String key) {
            return key;
        }

        public static String getShared() {
            return "static";
        }

        void reset() {
            throw new AssertionError("a command was run");
        }
    }

    private final Rejected rejected = new Rejected();

    @Test
    void gettersAccessorsFieldsKeysAndIndexesAreRead() {
        assertMatches(
                ANY.withProperty("final", true)
                        .withProperty("reason", "sold out")
                        .withProperty("line.sku", "X1")
                        .withProperty("seats", new int[] {14, 15})
                        .withProperty("seats.1", 15)
                        .withProperty("tags.0", "late")
                        .withProperty("stock.X1", 0)
                        .withProperty("note", null),
                rejected);
    }

    @Test
    void springsAndTheJdksExceptionsHaveProperties() {
        ResponseStatusException notFound = new ResponseStatusException(HttpStatus.NOT_FOUND, "no order 42");
        assertMatches(
                ANY.withProperties(Map.of(
                        "statusCode",
                        HttpStatus.NOT_FOUND,
                        "reason",
                        "no order 42",
                        "body.detail",
                        Pattern.compile("order \\d+"))),
                notFound);
        assertUnmet(ANY.withProperty("body.status", 410), notFound, "body.status is 404, not 410");
        assertThat(Rules.unmet(ANY.withProperty("statusCode", HttpStatus.GONE), notFound))
                .singleElement()
                .asString()
                .contains("NOT_FOUND", "GONE");

        SQLException duplicate = new SQLException("duplicate", "23505", 7);
        assertMatches(ANY.withProperty("SQLState", "23505").withProperty("errorCode", 7), duplicate);
        assertUnmet(
                ANY.withProperties(Map.of("errorCode", 8, "SQLState", "1")),
                duplicate,
                "SQLState is \"23505\", not \"1\"",
                "errorCode is 7, not 8");
    }

    @Test
    void wholeNumbersCompareByValueAndNeverAsText() {
        assertMatches(
                ANY.withProperty("id", 51).withProperty("id", (short) 51).withProperty("id", (byte) 51), rejected);
        assertUnmet(
                ANY.withProperty("id", "51").withProperty("id", 51.0),
                rejected,
                "id is 51, not \"51\"",
                "id is 51, not 51.0");
    }

    @Test
    void patternIsSearchedOnlyInText() {
        assertUnmet(
                ANY.withProperty("id", Pattern.compile("51")).withProperty("reason", Pattern.compile("^out")),
                rejected,
                "id is 51, not a text matching /51/",
                "reason is \"sold out\", not a text matching /^out/");
    }

    @Test
    void unknownNameListsTheKnownOnes() {
        assertUnmet(
                ANY.withProperty("line.size", 1),
                rejected,
                "there is no property line.size; known: class, quantity, sku");
        assertUnmet(ANY.withProperty("stock.X2", null), rejected, "there is no property stock.X2; known: X1");
        assertUnmet(
                ANY.withProperty("code", null),
                rejected,
                "there is no property code; known: broken, cause, class, final, id, line, localizedMessage, message, note, seats, stackTrace, stock, suppressed, tags");
    }

    @ParameterizedTest
    @ValueSource(strings = {"seats.2", "tags.1", "line.0", "reset", "fillInStackTrace", "shared", "LIMIT"})
    void whatIsNoPropertyIsNotReadOrRun(String path) {
        assertThat(Rules.unmet(ANY.withProperty(path, null), rejected))
                .singleElement()
                .asString()
                .startsWith("there is no property " + path);
    }

    @Test
    void nullOrAFailureOnTheWayIsAMismatch() {
        assertUnmet(ANY.withProperty("note.length", null), rejected, "note is null, so there is no note.length");
        assertUnmet(ANY.withProperty("broken", null), rejected, "reading broken threw IllegalStateException: \"no\"");
        assertUnmet(
                ANY.withProperty("note", "x").withProperty("reason", null),
                rejected,
                "note is null, not \"x\"",
                "reason is \"sold out\", not null");
    }
}
