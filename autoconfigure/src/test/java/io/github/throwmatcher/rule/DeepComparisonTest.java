package io.github.throwmatcher.rule;

import static io.github.throwmatcher.rule.Rules.assertMatches;
import static io.github.throwmatcher.rule.Rules.assertUnmet;
import static io.github.throwmatcher.rule.ThrowRule.anyException;
import static io.github.throwmatcher.rule.ThrowRule.like;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.github.throwmatcher.testing.Boom;
import java.io.IOException;
import java.io.WriteAbortedException;
import java.sql.SQLException;
import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.http.HttpStatus;
import org.springframework.util.Assert;
import org.springframework.web.server.ResponseStatusException;

class DeepComparisonTest {

    record Line(String sku, long quantity) {}

    record Item(String sku, long quantity) {}

    record Box(Object content) {}

    enum Size {
        SMALL,
        LARGE
    }

    static final class Node {
        final String name;
        final Set<Node> peers = new HashSet<>();
        Node next = this;

        Node(String name) {
            this.name = name;
            peers.add(this);
        }
    }

    static class Holding extends RuntimeException {
        final Object value;

        Holding(Object value) {
            super("held");
            this.value = value;
        }
    }

    static final class Shadowing extends Holding {
        @SuppressWarnings("HidingField")
        final Object value = "own";

        Shadowing(Object inherited) {
            super(inherited);
        }
    }

    static Stream<Arguments> equalValues() {
        return Stream.of(
                arguments(new Line("X1", 2), new Line("X1", 2)),
                arguments(new ArrayDeque<>(List.of(1, 2)), List.of(1L, 2L)),
                arguments(new TreeSet<>(Set.of("a", "b")), new LinkedHashSet<>(List.of("b", "a"))),
                arguments(new TreeMap<>(Map.of(1, new Box(2))), Map.of(1L, new Box(2L))),
                arguments(Optional.of(new Box(1)), Optional.of(new Box(1L))),
                arguments(Size.SMALL, Size.SMALL),
                arguments(LocalDate.of(2026, 1, 1), LocalDate.parse("2026-01-01")),
                arguments(new IOException("disk"), new IOException("disk")),
                arguments(new Node("a"), new Node("a")));
    }

    static Stream<Arguments> differentValues() {
        Box shared = new Box(1);
        return Stream.of(
                arguments(new Line("X1", 2), new Item("X1", 2)),
                arguments(List.of(new Line("X1", 2)), List.of(new Item("X1", 2))),
                arguments(List.of(1, 2), List.of(2, 1)),
                arguments(List.of(1, 2), List.of(1)),
                arguments(List.of(1), Set.of(1)),
                arguments(Set.of(1), List.of(1)),
                arguments(Set.of(1), Set.of(2)),
                arguments(Set.of(1, 2), Set.of(1)),
                arguments(Set.of(1), Set.of(1, 1L)),
                arguments(Set.of(1, 2), Set.of(1, 1L)),
                arguments(
                        Set.of(List.of(shared, 1), List.of(shared, 2)),
                        Set.of(List.of(new Box(9), 1), List.of(shared, 2))),
                arguments(Map.of("a", 1), Map.of("a", 2)),
                arguments(Map.of("a", 1), Map.of("b", 1)),
                arguments(Map.of("a", 1, "b", 2), Map.of("a", 1)),
                arguments(Optional.of(1), Optional.empty()),
                arguments(Optional.of(1), Optional.of(2)),
                arguments(Size.SMALL, Size.LARGE),
                arguments(Size.SMALL, "SMALL"),
                arguments(0.1 + 0.2, 0.3),
                arguments(new Box(0.1 + 0.2), new Box(0.3)),
                arguments(new Box(null), new Box(1)),
                arguments(new Box(1), new Box(null)),
                arguments(new Box(1), Map.of("content", 1)),
                arguments(new Box("a"), "a"),
                arguments("a", new Box("a")),
                arguments(new Object(), new Object()),
                arguments(new IOException("disk"), new IOException("net")),
                arguments(new Node("a"), new Node("b")));
    }

    @ParameterizedTest
    @MethodSource("equalValues")
    void equalContentMatches(Object actual, Object expected) {
        assertMatches(anyException().withProperty("value", expected), new Holding(actual));
        assertMatches(like(new Holding(expected)), new Holding(actual));
    }

    @ParameterizedTest
    @MethodSource("differentValues")
    void differentContentDoesNot(Object actual, Object expected) {
        assertThat(Rules.unmet(anyException().withProperty("value", expected), new Holding(actual)))
                .isNotEmpty()
                .noneMatch(unmet -> unmet.contains("threw"));
        assertThat(Rules.unmet(like(new Holding(expected)), new Holding(actual)))
                .isNotEmpty();
    }

    @Test
    void differenceHasItsPathAndBothValues() {
        assertUnmet(
                like(new Holding(new Box(List.of(new Line("X1", 2))))),
                new Holding(new Box(List.of(new Line("X1", 3)))),
                "value.content[0].quantity is 3, not 2");
        assertUnmet(like(new Holding(new Box(1))), new Holding(Set.of(1)), "value is [1], not Box[content=1]");
        assertUnmet(
                like(new Holding(List.of(new Box(1)))), new Holding(List.of()), "value is [], not [Box[content=1]]");
        assertUnmet(
                like(new Holding(1.0)),
                new Holding(1.0f),
                "value is 1.0 (java.lang.Float), not 1.0 (java.lang.Double)");
    }

    @Test
    void tenDifferencesAreShownAndTheRestCounted() {
        assertThat(Rules.unmet(
                        like(new Holding(Collections.nCopies(10, "a"))), new Holding(Collections.nCopies(10, "b"))))
                .hasSize(10);
        assertThat(Rules.unmet(
                        like(new Holding(Collections.nCopies(13, "a"))), new Holding(Collections.nCopies(13, "b"))))
                .hasSize(11)
                .endsWith("value differs in 3 more places");
    }

    @Test
    void likeComparesClassMessageAndPropertiesButNotTheCause() {
        assertMatches(like(new Boom("x", new Error())), new Boom("x"));
        assertMatches(like(new WriteAbortedException("x", null)), new WriteAbortedException("x", null));
        assertUnmet(like(new Boom("x")), new Boom("y"), "message is \"y\", not \"x\"");
        assertUnmet(like(new RuntimeException("x")), new Boom("x"), "the type is Boom, a subtype");
        assertUnmet(like(new Shadowing("a")), new Shadowing("b"), "super.value is \"b\", not \"a\"");
    }

    @Test
    void likeLeavesOutAFieldThatHoldsTheCause() {
        assertMatches(like(causedByItsValue(new Error("a"))), causedByItsValue(new Error("b")));
    }

    @Test
    void likeReadsGettersWhereTheJdkHidesFields() {
        assertMatches(like(new SQLException("dup", "23505", 7)), new SQLException("dup", "23505", 7));
        assertUnmet(
                like(new SQLException("dup", "23505", 7)),
                new SQLException("dup", "23505", 8),
                "errorCode is 8, not 7");
        assertMatches(
                like(new ResponseStatusException(HttpStatus.GONE, "x")),
                new ResponseStatusException(HttpStatus.GONE, "x"));
    }

    @Test
    void whatCannotBeReadIsNeverEqual() {
        class Moody extends RuntimeException {
            final boolean readable;

            Moody(boolean readable) {
                this.readable = readable;
            }

            @Override
            public String getMessage() {
                Assert.state(readable, "no");
                return "yes";
            }
        }
        assertUnmet(
                like(new Moody(true)), new Moody(false), "reading its properties threw IllegalStateException: \"no\"");
        assertUnmet(
                like(new Holding(new Moody(true))),
                new Holding(new Moody(false)),
                "comparing value threw IllegalStateException: \"no\"");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> like(new Moody(false)))
                .withMessageStartingWith("'example' cannot be read");
    }

    private static Throwable causedByItsValue(Throwable cause) {
        return new Holding(cause).initCause(cause);
    }
}
