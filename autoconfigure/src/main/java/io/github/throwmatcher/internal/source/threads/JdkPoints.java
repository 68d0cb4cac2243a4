package io.github.throwmatcher.internal.source.threads;

import io.github.throwmatcher.internal.bytecode.Advice;
import io.github.throwmatcher.internal.bytecode.Invocation;
import io.github.throwmatcher.internal.bytecode.Table;

/** Where the JDK hands work over, runs it, drops it and keeps its exception. */
public final class JdkPoints {

    private static final String CONCURRENT = "java.util.concurrent.";
    private static final int JAVA = Runtime.version().feature();

    private JdkPoints() {}

    public static void list(Table table) {
        threads(table);
        pools(table);
        forkJoin(table);
        timers(table);
        stages(table);
    }

    private static void threads(Table table) {
        table.in("java.lang.", "Thread")
                .around("start", ThreadStarts::start)
                .on("dispatchUncaughtException", TaskRun::uncaught)
                .on("exit", ThreadStarts::end);
        if (JAVA >= 21) {
            table.in("java.lang.", "VirtualThread").around("start/1", ThreadStarts::start);
            table.in("jdk.internal.vm.", "StackableScope").after("popAll", ThreadStarts::scopesClosed);
        }
    }

    /** A worker that is already in {@code runWorker} keeps that method's old code, so only what it calls is hooked. */
    private static void pools(Table table) {
        table.in(CONCURRENT, "ThreadPoolExecutor")
                .around("execute", Pools::execute)
                .around("reject", Rejection::begin)
                .around("beforeExecute/2", Pools.BEFORE_EXECUTE)
                .on("getTask", Pools::betweenTasks);
        table.in(
                        CONCURRENT,
                        "LinkedBlockingQueue ArrayBlockingQueue PriorityBlockingQueue LinkedBlockingDeque LinkedTransferQueue ScheduledThreadPoolExecutor$DelayedWorkQueue")
                .around("offer put", Rejection::requeue)
                .around("poll/0", Queues::poll)
                .around("drainTo/1", Queues::drainTo)
                .around("clear", Queues::clear);
        table.in(CONCURRENT, "ArrayBlockingQueue PriorityBlockingQueue LinkedBlockingDeque LinkedTransferQueue")
                .around("remove/1", Queues::remove);
        table.in(CONCURRENT, "ScheduledThreadPoolExecutor$DelayedWorkQueue").after("remove/1", Queues::removed);
        table.in(CONCURRENT, "LinkedBlockingQueue")
                .around("remove/1 bulkRemove", Queues::unlinking)
                .on("unlink", Queues::unlink);
        table.in(CONCURRENT, "LinkedBlockingQueue$Itr").around("remove", Queues::unlinking);
        table.in(CONCURRENT, "SynchronousQueue").around("offer put", Rejection::requeue);
        table.in(CONCURRENT, "FutureTask")
                .after("cancel", Timers::cancelled)
                .on("setException", FutureTasks::failed)
                .around(JAVA >= 19 ? "report exceptionNow state" : "report", FutureTasks::read);
    }

    private static void forkJoin(Table table) {
        table.in(CONCURRENT, "ForkJoinPool")
                .around(JAVA >= 19 ? "poolSubmit externalSubmit" : "externalSubmit", ForkJoins::submit);
        table.in(CONCURRENT, "ForkJoinTask")
                .around("fork", ForkJoins::fork)
                .around("doExec", ForkJoins::run)
                .after("trySetCancelled tryUnfork", Tickets::cancelled)
                .on("trySetThrown", ForkJoins::failed)
                .around(
                        "getThrowableException|getException isCompletedAbnormally" + (JAVA >= 19 ? " state" : ""),
                        FutureTasks::read);
    }

    private static void timers(Table table) {
        table.in(CONCURRENT, "ScheduledThreadPoolExecutor").around("delayedExecute", Timers::inPool);
        table.in("java.util.", "Timer")
                .around("sched", Timers::inTimer)
                .after("cancel", call -> Timers.stop(call.self()));
        table.in("java.util.", "TimerTask").after("cancel", Tickets::cancelled);
        if (JAVA >= 25) {
            table.in(CONCURRENT, "ForkJoinPool").around("scheduleDelayedTask", ForkJoins::schedule);
        }
    }

    private static void stages(Table table) {
        table.in(CONCURRENT, "CompletableFuture")
                .on("unipush bipush orpush", Stages::attached)
                .around("allOf anyOf", CombinedFutures::ofArray)
                .around(
                        "biApplyStage biAcceptStage biRunStage orApplyStage orAcceptStage orRunStage",
                        CombinedFutures::ofPair)
                .around(
                        "get join getNow isCompletedExceptionally uniApplyStage uniAcceptStage uniRunStage uniComposeStage",
                        CombinedFutures::used)
                .around(
                        "uniHandleStage uniWhenCompleteStage uniExceptionallyStage uniComposeExceptionallyStage",
                        CombinedFutures::used)
                .after("cancel complete", Stages::completedFromOutside)
                .around("completeExceptionally", JdkPoints::failedFromOutside)
                .around("failedFuture failedStage", CompletableFutures::byHand)
                .around("encodeThrowable/1", CompletableFutures::ofFunction)
                .around("encodeThrowable/2 encodeRelay", CompletableFutures::passedOn)
                .on("reportGet reportJoin", CompletableFutures::reported)
                .around("uniHandle uniExceptionally uniWhenComplete", CompletableFutures::handled)
                .around("uniComposeExceptionallyStage", CompletableFutures::composedOnFailure)
                .around(
                        JAVA >= 19 ? "isCompletedExceptionally exceptionNow state" : "isCompletedExceptionally",
                        CompletableFutures::lookedAt);
        table.in(Stages.NESTED, Stages.WITH_FUNCTION + " " + Stages.RELAY).around("tryFire", Stages::fire);
        table.in(Stages.NESTED, "UniCompletion").after("claim", Stages::hasItsTurn);
        table.in(Stages.NESTED, "Completion").after("run", Stages::hasItsTurn);
    }

    /** The failure is noted first, since the end of a stage may be the end of all the work. */
    private static Advice.Exit failedFromOutside(Invocation call) {
        Advice.Exit noting = CompletableFutures.byHand(call);
        return (result, thrown) -> {
            noting.leave(result, thrown);
            if (Boolean.TRUE.equals(result)) {
                Stages.completedFromOutside(call);
            }
        };
    }
}
