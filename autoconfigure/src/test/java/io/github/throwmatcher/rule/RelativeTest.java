package io.github.throwmatcher.rule;

import static io.github.throwmatcher.rule.Rules.assertMatches;
import static io.github.throwmatcher.rule.Rules.assertUnmet;
import static io.github.throwmatcher.rule.ThrowRule.anyException;
import static io.github.throwmatcher.rule.ThrowRule.exception;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.throwmatcher.testing.Boom;
import java.io.IOException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RelativeTest {

    private static final ThrowRule<Throwable> ANY = anyException();

    private final Boom chain = new Boom("outer", new IllegalStateException("middle", new IOException("root")));

    static final class Endless extends RuntimeException {
        @Override
        public synchronized Throwable getCause() {
            return new Endless();
        }
    }

    @Test
    void causeMayBeAtAnyDepthButIsNeverTheExceptionItself() {
        assertMatches(
                ANY.causedBy(IllegalStateException.class)
                        .causedBy(exception(IOException.class).withMessage("root")),
                chain);
        assertUnmet(
                ANY.causedBy(Boom.class),
                chain,
                "for the cause IllegalStateException: \"middle\": the type is IllegalStateException",
                "for the cause IOException: \"root\": the type is IOException");
        assertUnmet(ANY.causedBy(Boom.class), new Boom("alone"), "there is no cause");
    }

    @Test
    void rootCauseIsTheLastOne() {
        assertMatches(ANY.withRootCause(IOException.class), chain);
        assertUnmet(
                ANY.withRootCause(IllegalStateException.class),
                chain,
                "for the root cause IOException: \"root\": the type is IOException");
        assertUnmet(ANY.withRootCause(Boom.class), new Boom("alone"), "there is no root cause");
    }

    @Test
    void anySuppressedExceptionWillDo() {
        assertUnmet(ANY.withSuppressed(IOException.class), chain, "there is no suppressed exception");
        chain.addSuppressed(new Error());
        assertUnmet(
                ANY.withSuppressed(IOException.class), chain, "for the suppressed exception Error: the type is Error");
        chain.addSuppressed(new IOException());
        assertMatches(ANY.withSuppressed(IOException.class), chain);
    }

    @Test
    void cycleDoesNotMakeAnExceptionItsOwnCause() {
        Boom first = new Boom("first");
        first.initCause(new IOException("second", first));

        assertMatches(ANY.withRootCause(IOException.class), first);
        assertUnmet(ANY.causedBy(Boom.class), first, "for the cause IOException: \"second\": the type is IOException");
    }

    @Test
    void endlessChainIsFollowedForAThousandLinksAndHasNoRoot() {
        assertThat(Rules.unmet(ANY.causedBy(Boom.class), new Endless()))
                .hasSize(12)
                .endsWith("and for 990 more", "the cause chain goes on beyond 1000 links");
        assertUnmet(ANY.withRootCause(Endless.class), new Endless(), "the cause chain goes on beyond 1000 links");
    }

    @Test
    void tenRelativesAreAllShown() {
        IntStream.range(0, 10).forEach(number -> chain.addSuppressed(new Error()));
        assertThat(Rules.unmet(ANY.withSuppressed(Boom.class), chain)).hasSize(10);
    }

    @Test
    void unreadableCauseIsAMismatch() {
        Boom unreadable = new Boom("x") {
            @Override
            public synchronized Throwable getCause() {
                throw new IllegalStateException();
            }
        };
        assertUnmet(ANY.causedBy(Throwable.class), unreadable, "getCause() threw IllegalStateException");
    }
}
