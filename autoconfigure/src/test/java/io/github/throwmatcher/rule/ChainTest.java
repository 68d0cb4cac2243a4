package io.github.throwmatcher.rule;

import static io.github.throwmatcher.rule.ThrowRule.anyException;
import static io.github.throwmatcher.rule.ThrowRule.inChain;
import static io.github.throwmatcher.testing.Failures.failureOf;
import static io.github.throwmatcher.testing.Failures.throwing;
import static io.github.throwmatcher.testing.Raising.raise;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.throwmatcher.Call;
import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.internal.core.Fate;
import io.github.throwmatcher.testing.Boom;
import java.util.List;
import java.util.concurrent.CompletionException;
import org.junit.jupiter.api.Test;

/** The rules about where in its chain of causes an exception stands. */
class ChainTest {
    private final ThrowMatcher matcher = ThrowMatcher.create();

    @Test
    void theyDescribeThemselves() {
        assertThat(inChain(Boom.class).withCause(Error.class).withNoCause())
                .hasToString("Boom anywhere in the chain, with the cause (Error), with no cause");
    }

    @Test
    void inChainNamesAWrapperOnlyIfItsLinkDoes() {
        assertThat(inChain(CompletionException.class).narrowedTo(CompletionException.class))
                .isPresent();
        assertThat(inChain(RuntimeException.class).narrowedTo(CompletionException.class))
                .isEmpty();
    }

    @Test
    void onlyTheFirstTenLinksThatMissAreShown() {
        Throwable chain = null;
        for (int link = 0; link < 12; link++) {
            chain = new Boom("link " + link, chain);
        }

        assertThat(inChain(Boom.class).withMessage("none").unmetBy(chain)).hasSize(10);
    }

    @Test
    void anInterruptInTheChainMatchesOnlyARuleThatNamesIt() {
        Call interrupted = throwing(new Boom("stopped", new InterruptedException("cut off")));

        matcher.catchAndMatch(interrupted, inChain(InterruptedException.class));
        matcher.catchAndMatch(interrupted, inChain(Exception.class).withMessage("cut off"));
        failureOf(() -> matcher.catchAndMatch(
                        interrupted, inChain(Exception.class).withNoCause()))
                .hasFact("unmet", "an interrupt matches only");
    }

    @Test
    void aStepAboutACauseMakesARuleNarrowOnlyIfItSaysSomething() {
        Call interruptedWork = () -> raise(new Boom("stopped", new InterruptedException()), Fate.UNCAUGHT);

        matcher.catchAndMatch(interruptedWork, anyException().withCause(InterruptedException.class));
        matcher.catchAndMatch(interruptedWork, anyException().causedBy(Exception.class));
        matcher.catchAndMatch(interruptedWork, inChain(Boom.class));
        for (ThrowRule<?> broad : List.of(anyException().withCause(Exception.class), inChain(RuntimeException.class))) {
            failureOf(() -> matcher.catchAndMatch(interruptedWork, broad))
                    .hasFact("unmet", "an interrupt matches only");
        }
    }
}
