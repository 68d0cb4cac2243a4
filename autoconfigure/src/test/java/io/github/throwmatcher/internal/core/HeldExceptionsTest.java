package io.github.throwmatcher.internal.core;

import static io.github.throwmatcher.testing.Raising.inFuture;
import static io.github.throwmatcher.testing.Raising.raised;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.github.throwmatcher.testing.Boom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The exceptions that are held until it is known what they count for. */
class HeldExceptionsTest {

    private final Boom first = new Boom("first");
    private final Boom second = new Boom("second");

    @Test
    void anExceptionInFuturesIsUnreadIfAnyOfThemIs() {
        Boom third = new Boom("third");
        UnreadFutures futures = new UnreadFutures();
        Stream.of(
                        inFuture(first, true),
                        inFuture(second, false),
                        inFuture(third, true),
                        inFuture(first, false),
                        inFuture(second, true),
                        inFuture(third, true))
                .forEach(raised -> assertThat(futures.hold(raised)).isTrue());

        assertThat(futures.settle())
                .extracting(Raised::exception, Raised::fate)
                .containsExactly(tuple(first, Fate.UNREAD), tuple(second, Fate.UNREAD), tuple(third, Fate.IN_FUTURE));
        assertThat(futures.settle()).isEmpty();
    }

    @Test
    void onlyAFutureWhoseReadersAreSeenIsHeld() {
        UnreadFutures futures = new UnreadFutures();

        assertThat(futures.hold(raised(first, Fate.IN_FUTURE))).isFalse();
        assertThat(futures.hold(raised(first, Fate.UNCAUGHT))).isFalse();
        futures.hold(inFuture(second, false));
        assertThat(futures.settle()).extracting(Raised::fate).containsExactly(Fate.UNREAD);
    }

    @Test
    void whatIsLoggedAgainOrInsideAnotherIsOne() {
        LoggedExceptions logged = new LoggedExceptions(10);
        Stream.of(first, first, new Boom("around", first), second)
                .forEach(each -> logged.hold(raised(each, Fate.LOGGED)));

        assertThat(logged.settle()).extracting(Raised::exception).containsExactly(first, second);
        assertThat(logged.settle()).isEmpty();
    }

    @Test
    void aCauseThatIsRaisedByItselfTooAnswersForAllThatCarryIt() {
        LoggedExceptions logged = new LoggedExceptions(10);
        logged.leaveOut(new Boom("around", first));
        assertThat(logged.leavesOut(first)).isTrue();
        assertThat(logged.leavesOut(new Boom("shares the cause", first))).isFalse();

        logged.leaveOut(first);
        assertThat(logged.leavesOut(new Boom("carries it", first))).isTrue();
    }

    @Test
    void beyondItsRoomItGivesUpTheOldestUnlessThatWasRaisedMeanwhile() {
        LoggedExceptions logged = new LoggedExceptions(1);

        assertThat(logged.hold(raised(first, Fate.LOGGED))).isNull();
        assertThat(logged.hold(raised(second, Fate.LOGGED)).exception()).isSameAs(first);
        logged.leaveOut(second);
        assertThat(logged.hold(raised(new Boom("third"), Fate.LOGGED))).isNull();
    }
}
