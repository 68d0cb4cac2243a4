package io.github.throwmatcher.internal.source.threads;

import io.github.throwmatcher.internal.bytecode.Table;

/** Lists where Reactor adds to what the JDK's hooks see. Its schedulers run on the JDK's pools. */
public final class ReactorPoints {

    private static final String PUBLISHER = "reactor.core.publisher.";
    private static final String SCHEDULER = "reactor.core.scheduler.";
    private static final String THREAD_PER_TASK = "BoundedElasticThreadPerTaskScheduler$SchedulerTask";

    private ReactorPoints() {}

    public static void list(Table table) {
        table.in(PUBLISHER, "LambdaMonoSubscriber LambdaSubscriber")
                .on("<init>/5", Subscriptions::subscribed)
                .around("onNext/1", Subscriptions.ITEM)
                .around("onError/1 onComplete/0", Subscriptions.END)
                .after("dispose", Subscriptions::disposed);
        table.in(PUBLISHER, "Operators").on("onErrorDropped", Subscriptions::dropped);
        table.in(SCHEDULER, "Schedulers").on("handleError", TaskRun::uncaught);

        // Sources whose signals may come from a thread that no hook has followed.
        table.in(PUBLISHER, "MonoCreate FluxCreate MonoCompletionStage MonoSource MonoFromPublisher FluxSource")
                .on("subscribe/1", Subscriptions::carry);
        table.in(PUBLISHER, "SinkOneMulticast SinkEmptyMulticast SinkManyUnicast SinkManyUnicastNoBackpressure")
                .on("subscribe/1", Subscriptions::carry);

        table.in("reactor.netty.channel.", "FluxReceive").on("subscribe/1", Subscriptions::carry);

        // Sources that have no end of their own, or none in time.
        table.in(
                        PUBLISHER,
                        "FluxInterval FluxNever SinkManyBestEffort SinkManyEmitterProcessor SinkManyReplayProcessor")
                .on("subscribe/1", Subscriptions::endless);
        table.in(PUBLISHER, "MonoDelay").on("subscribe/1", Subscriptions::delayed);

        // One task may handle the events of several tests.
        table.in(PUBLISHER + "FluxPublishOn$", "PublishOnSubscriber PublishOnConditionalSubscriber")
                .on("trySchedule", SharedQueues::scheduling)
                .on("onNext/1", SharedQueues::queued)
                .on("checkTerminated/4", SharedQueues::taken)
                .around("run", SharedQueues::drain)
                .after("cancel", SharedQueues::cancelled);
        table.in(PUBLISHER, "SinkManyUnicast").on("tryEmitNext", SharedQueues::queuedInSink);

        // With virtual threads, each task of boundedElastic starts the thread of the next, which may be another test's.
        if (Runtime.version().feature() >= 21) {
            table.in(SCHEDULER, THREAD_PER_TASK)
                    .on("<init>", SchedulerTasks::created)
                    .on("schedule/2", SchedulerTasks::delayed)
                    .around("run", Tickets::run)
                    .after("dispose", Tickets::cancelled);
        }
    }
}
