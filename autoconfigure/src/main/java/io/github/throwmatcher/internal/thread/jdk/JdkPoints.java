package io.github.throwmatcher.internal.thread.jdk;

import io.github.throwmatcher.internal.thread.ticket.FailedFutures;
import io.github.throwmatcher.internal.thread.ticket.TaskRun;
import io.github.throwmatcher.internal.thread.ticket.Tickets;
import io.github.throwmatcher.internal.thread.weave.Table;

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
            table.in("java.lang.", "VirtualThread")
                    .around("start/1", ThreadStarts::start)
                    .after("run/1", ThreadStarts::end);
        }
    }

    /** A worker that is already in {@code runWorker} keeps that method's old code, so only what it calls is hooked. */
    private static void pools(Table table) {
        table.in(CONCURRENT, "ThreadPoolExecutor")
                .around("execute", Pools::execute)
                .around("reject", Rejection::begin)
                .around("beforeExecute/2", Pools::beforeExecute)
                .on("getTask", Pools::betweenTasks);
        table.in(
                        CONCURRENT,
                        "LinkedBlockingQueue ArrayBlockingQueue PriorityBlockingQueue LinkedBlockingDeque LinkedTransferQueue ScheduledThreadPoolExecutor$DelayedWorkQueue")
                .around("offer put", Rejection::requeue)
                .around("poll/0", Queues::poll)
                .around("drainTo/1", Queues::drainTo)
                .after("remove/1", Queues::removed)
                .around("clear", Queues::clear);
        table.in(CONCURRENT, "SynchronousQueue").around("offer put", Rejection::requeue);
        table.in(CONCURRENT, "FutureTask")
                .after("cancel", Tickets::cancelled)
                .on("setException", FailedFutures::ofTask)
                .around(JAVA >= 19 ? "report exceptionNow" : "report", FailedFutures::read);
    }

    private static void forkJoin(Table table) {
        table.in(CONCURRENT, "ForkJoinPool")
                .around(JAVA >= 19 ? "poolSubmit externalSubmit" : "externalSubmit", ForkJoins::submit);
        table.in(CONCURRENT, "ForkJoinTask")
                .around("fork", ForkJoins::fork)
                .around("doExec", ForkJoins::run)
                .after("trySetCancelled tryUnfork", Tickets::cancelled)
                .on("trySetThrown", ForkJoins::failed)
                .around("getThrowableException|getException", ForkJoins::read);
    }

    private static void timers(Table table) {
        table.in(CONCURRENT, "ScheduledThreadPoolExecutor").around("delayedExecute", Timers::inPool);
        table.in("java.util.", "Timer").around("sched", Timers::inTimer).after("cancel", Timers::stopped);
        table.in("java.util.", "TimerTask").after("cancel", Tickets::cancelled);
        if (JAVA >= 25) {
            table.in(CONCURRENT, "ForkJoinPool").around("scheduleDelayedTask", ForkJoins::schedule);
        }
    }

    private static void stages(Table table) {
        table.in(CONCURRENT, "CompletableFuture")
                .on("unipush bipush orpush", Stages::attached)
                .after("cancel", Tickets::cancelled)
                .on("encodeThrowable/1", FailedFutures::ofFunction)
                .on("encodeThrowable/2", FailedFutures::passedOn)
                .on("completeExceptionally failedFuture failedStage", FailedFutures::byHand)
                .around(JAVA >= 19 ? "reportGet reportJoin exceptionNow" : "reportGet reportJoin", FailedFutures::read)
                .on("uniHandle uniExceptionally uniWhenComplete", Stages::handled)
                .after("isCompletedExceptionally uniComposeExceptionallyStage", Stages::lookedAt);
        table.in(Stages.NESTED, Stages.WITH_FUNCTION).around("tryFire", Stages::fire);
        table.in(Stages.NESTED, "UniCompletion").after("claim", Stages::hasItsTurn);
        table.in(Stages.NESTED, "Completion").after("run", Stages::hasItsTurn);
    }
}
