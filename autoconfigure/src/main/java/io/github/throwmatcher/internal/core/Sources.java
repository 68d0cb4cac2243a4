package io.github.throwmatcher.internal.core;

import io.github.throwmatcher.internal.support.ApplicationCode;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** What an assertion or a watched test needs from the things that are followed. Neither knows any of those by name. */
public interface Sources {

    /**
     * Follows the capture's work onto any thread until it is closed. The first call attaches the agent.
     *
     * @param horizon a timer that is due after this long is not waited for
     */
    void followThreads(Capture capture, Duration horizon, ApplicationCode application);

    /** Until it is closed, the capture gets the exceptions that its thread and its work log. */
    void hearLog(Capture capture);

    /** Why a silent log proves nothing for this capture. Returns null if it does, or if the capture does not listen. */
    @Nullable
    BlindSpot blindSpotInLog(Capture capture);

    /** The call's value as a result, if it is a client's response. */
    @Nullable
    Result responseIn(Object value, Capture call);

    /** Finds the call's request to which the value is the response, or for whose status a client threw it. */
    @Nullable
    ResponseResult trace(@Nullable Object value, Capture call);

    /** Finds the call's request that raised this exception, if the exception's handler then crashed. */
    @Nullable
    ResponseResult whoseHandlerCrashedOn(Throwable thrown, Capture call);

    /** Fails the future. The failure counts for the work unless somebody is seen to read it. */
    void failUnlessRead(TrackedWork work, CompletableFuture<?> future, Throwable failure);
}
