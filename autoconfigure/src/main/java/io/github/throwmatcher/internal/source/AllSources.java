package io.github.throwmatcher.internal.source;

import io.github.throwmatcher.internal.core.BlindSpot;
import io.github.throwmatcher.internal.core.Capture;
import io.github.throwmatcher.internal.core.ResponseResult;
import io.github.throwmatcher.internal.core.Result;
import io.github.throwmatcher.internal.core.Sources;
import io.github.throwmatcher.internal.core.TrackedWork;
import io.github.throwmatcher.internal.source.log.Logs;
import io.github.throwmatcher.internal.source.requests.SentRequests;
import io.github.throwmatcher.internal.source.threads.Threads;
import io.github.throwmatcher.internal.support.ApplicationCode;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Leads the core's requests to the source that serves each. */
public final class AllSources implements Sources {

    public static final Sources INSTANCE = new AllSources();

    private AllSources() {}

    @Override
    public void followThreads(Capture capture, Duration horizon, ApplicationCode application) {
        Threads.follow(capture, horizon, application, HookPoints::all);
    }

    @Override
    public void hearLog(Capture capture) {
        Logs.hear(capture);
    }

    @Override
    public @Nullable BlindSpot blindSpotInLog(Capture capture) {
        return Logs.blindSpotOf(capture);
    }

    @Override
    public @Nullable Result responseIn(Object value, Capture call) {
        return Clients.resultOf(value, call);
    }

    @Override
    public @Nullable ResponseResult trace(@Nullable Object value, Capture call) {
        return Clients.trace(value, call);
    }

    @Override
    public @Nullable ResponseResult whoseHandlerCrashedOn(Throwable thrown, Capture call) {
        return SentRequests.whoseHandlerCrashedOn(thrown, call);
    }

    @Override
    public void failUnlessRead(TrackedWork work, CompletableFuture<?> future, Throwable failure) {
        if (Threads.areFollowedFor(work.owner())) {
            Threads.failingFuture(work, failure, () -> future.completeExceptionally(failure));
        } else {
            work.fail(failure);
            future.completeExceptionally(failure);
        }
    }
}
