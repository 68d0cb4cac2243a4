package io.github.throwmatcher.internal.core;

import static io.github.throwmatcher.testing.Raising.inFuture;
import static io.github.throwmatcher.testing.Raising.raised;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.throwmatcher.rule.Origin;
import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.Polling;
import java.lang.ref.WeakReference;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ThrowRecordTest {

    private final ThrowRecord record = new ThrowRecord();
    private final Boom stub = new Boom("stub");

    @ParameterizedTest
    @CsvSource({
        "UNCAUGHT UNCAUGHT UNCAUGHT, 3",
        "IN_FUTURE IN_FUTURE IN_FUTURE, 3",
        "UNREAD UNREAD UNCAUGHT, 3",
        "HANDLED UNCAUGHT, 2",
        "LOGGED UNCAUGHT, 1",
        "UNCAUGHT WARNED LOGGED, 1",
        "LOGGED UNCAUGHT LOGGED UNCAUGHT, 2",
        "IN_FUTURE UNCAUGHT, 1",
        "UNCAUGHT IN_FUTURE, 1",
        "IN_ATTEMPT UNCAUGHT, 1",
        "IN_FUTURE IN_FUTURE UNCAUGHT, 2",
        "UNCAUGHT IN_FUTURE IN_FUTURE, 2"
    })
    void sightingsOfOneObjectInSeparateWorkAreThisManyThrows(String fates, int throwsInAll) {
        for (String fate : fates.split(" ", -1)) {
            record.add(
                    fate.matches("IN_FUTURE|UNREAD")
                            ? inFuture(stub, fate.equals("IN_FUTURE"))
                            : raised(stub, Fate.valueOf(fate)));
        }

        assertThat(record.open()).hasSize(throwsInAll);
    }

    @Test
    void oneWorksSightingsAreOneThrowThatIsUnreadIfAnyOfItsFuturesIs() {
        Object work = new Object();
        for (boolean wasRead : List.of(true, false, true)) {
            record.add(new Raised(stub, Origin.BACKGROUND, "a task", null, Fate.IN_FUTURE, () -> wasRead, work));
        }

        assertThat(record.open())
                .map(entry -> entry.decisive(any -> true).fate())
                .containsExactly(Fate.UNREAD);
    }

    @Test
    void finalFateOutranksTheLogAndTheLogOutranksARecovery() {
        record.add(raised(stub, Fate.HANDLED));
        Throw handled = record.add(raised(stub, Fate.LOGGED));
        Boom other = new Boom("other");
        record.add(inFuture(other, true));
        Throw recovered = record.add(raised(other, Fate.LOGGED));

        assertThat(handled.decisive(CountingPolicy::isLost).fate()).isEqualTo(Fate.HANDLED);
        assertThat(recovered.decisive(CountingPolicy::isLost).fate()).isEqualTo(Fate.LOGGED);
    }

    @Test
    void exceptionsThatMerelyShareACauseAreTwoUntilThatCauseIsRaised() {
        record.add(raised(new Boom("first", stub), Fate.LOGGED));
        record.add(raised(new Boom("second", stub), Fate.LOGGED));
        assertThat(record.open()).hasSize(2);

        record.add(raised(stub, Fate.UNCAUGHT));
        assertThat(record.open()).hasSize(1);
    }

    @Test
    void callTakesOverTheThrowOfItsOwnThreadOrRequestAndNoOther() {
        record.add(raised(stub, Fate.UNCAUGHT));
        record.add(Raised.byCall(stub));
        assertThat(record.open()).hasSize(1);

        Boom elsewhere = new Boom("elsewhere");
        record.add(new Raised(
                elsewhere, Origin.BACKGROUND, "a task", "another thread", Fate.UNCAUGHT, null, new Object()));
        record.add(Raised.byCall(elsewhere));
        record.add(Raised.byResult(elsewhere, "the result"));
        assertThat(record.open()).hasSize(4);
    }

    @Test
    void throwThatWasAnsweredForTakesItsEchoesAndNoFurtherThrow() {
        record.answerFor(raised(stub, Fate.UNCAUGHT));
        record.add(raised(stub, Fate.LOGGED));
        record.add(inFuture(stub, true));
        assertThat(record.open()).isEmpty();

        record.add(inFuture(stub, false));
        record.add(raised(stub, Fate.UNCAUGHT));
        assertThat(record.open()).hasSize(2);
    }

    @Test
    void beyondItsCapacityItGivesUpTheOldestButNoFutureThatMayYetBeRead() {
        Throw unread = record.add(inFuture(new Boom("unread"), false));
        Throw old = record.add(raised(new Boom("old"), Fate.LOGGED));
        Throw latest = record.add(raised(new Boom("latest"), Fate.LOGGED));

        assertThat(record.beyond(1)).containsExactly(old);
        assertThat(record.open()).containsExactly(unread, latest);
        assertThat(record.take(unread, any -> true)).isPresent();
        assertThat(record.take(unread, any -> true)).isEmpty();
        assertThat(record.open()).containsExactly(latest);
    }

    @Test
    void exceptionThatWasAnsweredForIsNotKeptInMemory() {
        WeakReference<Boom> answered = new WeakReference<>(new Boom("answered"));
        record.answerFor(raised(answered.get(), Fate.UNCAUGHT));

        Polling.untilCollected(answered);
        assertThat(record.open()).isEmpty();
    }
}
