package io.github.throwmatcher.internal.verdict;

import io.github.throwmatcher.internal.context.Settings;
import io.github.throwmatcher.internal.core.Capture;
import io.github.throwmatcher.internal.core.Raised;
import io.github.throwmatcher.internal.core.Result;
import io.github.throwmatcher.internal.verdict.expected.Returned;
import java.time.Duration;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What an {@link Assertion} tells its judge, and asks of it. */
interface Judging {

    /** Null if the exception does not decide yet. */
    @Nullable
    Verdict callThrew(Throwable thrown, Capture capture);

    void returned(Returned value);

    /** The future or the publisher that the call returned has given a response. */
    void resultBrought(Result response);

    /** Null while the answer is not known. */
    @Nullable
    Verdict consider(Capture capture);

    Verdict timedOut(Capture capture, Duration timeout, Settings settings);

    Verdict interrupted(Capture capture);

    /** Gives the test around the assertion what the verdict does not answer for. Returns what it does answer for. */
    Predicate<Raised> passOnLeftovers(Capture test, @Nullable Verdict verdict);
}
