package io.github.throwmatcher.internal.source.threads;

import io.github.throwmatcher.internal.bytecode.HookPoint;
import io.github.throwmatcher.internal.bytecode.Invocation;
import io.github.throwmatcher.internal.bytecode.Table;
import io.github.throwmatcher.internal.core.BlindSpot;
import io.github.throwmatcher.internal.core.TrackedWork;
import io.github.throwmatcher.internal.support.PrivateField;
import io.github.throwmatcher.internal.support.WeakIdentityMap;
import java.util.Objects;
import java.util.regex.Pattern;

/** Where Guava's futures get an exception, and where it is taken out. Its executors run on the JDK's pools. */
public final class GuavaPoints {

    private static final String PACKAGE = "com.google.common.util.concurrent.";

    /** The futures of a task or a function that the application has handed over. A cache, for one, keeps others for itself. */
    private static final Pattern OF_APPLICATION = Pattern.compile(
            Pattern.quote(PACKAGE) + "(TrustedListenableFutureTask|AbstractTransformFuture|AbstractCatchingFuture).*");

    /** Who has started the present worker of each sequential executor. */
    private static final WeakIdentityMap<Object, TrackedWork> WORKER_STARTED_BY = new WeakIdentityMap<>();

    private GuavaPoints() {}

    /** Guava comes with many libraries and in many versions, and only the later ones have the optional methods. */
    public static void list(Table table) {
        table.in(PACKAGE, "AbstractFuture")
                .on("setException", GuavaPoints::failed)
                .around("get", FutureTasks::read);
        table.optionallyIn(PACKAGE, "AbstractFuture")
                .inside("executeListener", HookPoint.CAUGHT, SwallowedExceptions::in)
                .around("tryInternalFastPathGetFailure", FutureTasks::read)
                .on("getFutureValue", GuavaPoints::passedOn);
        table.in(PACKAGE, "SequentialExecutor$QueueWorker")
                .inside("workOnQueue", HookPoint.CAUGHT, SwallowedExceptions::in);
        table.in(PACKAGE, "SequentialExecutor").on("execute", GuavaPoints::queued);
    }

    /** Another future takes this one's outcome. */
    private static void passedOn(Invocation call) {
        FutureFailure.in(call.argument(0, Object.class)).markRead();
    }

    private static void failed(Invocation call) {
        if (TaskRun.current() != null
                && OF_APPLICATION.matcher(call.self().getClass().getName()).matches()) {
            FutureTasks.failed(call);
        }
    }

    /** One worker runs all that a sequential executor has queued. It is the work of whoever found the executor idle. */
    private static void queued(Invocation call) {
        Object executor = call.self();
        TrackedWork sender = TrackedWork.unawaited("a task of a sequential executor");
        if (String.valueOf(PrivateField.read(executor, "workerRunningState")).equals("IDLE")) {
            WORKER_STARTED_BY.put(executor, sender);
            return;
        }
        TrackedWork starter = Objects.requireNonNullElse(WORKER_STARTED_BY.get(executor), TrackedWork.NONE);
        if (!starter.sharesOwnerWith(sender)) {
            BlindSpot shared = new BlindSpot(
                    "a sequential executor of Guava's held this call's tasks together with others, and one worker runs them all",
                    "let the earlier tasks end first, or give this test an executor of its own");
            sender.cannotFollow(shared);
            starter.cannotFollow(shared);
        }
    }
}
