package io.github.throwmatcher.internal.source;

import io.github.throwmatcher.internal.bytecode.Advice;
import io.github.throwmatcher.internal.bytecode.Invocation;
import io.github.throwmatcher.internal.bytecode.Table;
import io.github.throwmatcher.internal.context.BeanHook;
import io.github.throwmatcher.internal.context.ContextHooks;
import io.github.throwmatcher.internal.context.OptionalSource;
import io.github.throwmatcher.internal.context.Unfollow;
import io.github.throwmatcher.internal.context.UnhookedContexts;
import io.github.throwmatcher.internal.core.BlindSpot;
import io.github.throwmatcher.internal.core.Scope;
import io.github.throwmatcher.internal.core.TrackedWork;
import io.github.throwmatcher.internal.core.UsersWork.HandingOver;
import io.github.throwmatcher.internal.support.ApplicationCode;
import io.github.throwmatcher.internal.support.ByName;
import io.github.throwmatcher.internal.support.PrivateField;
import io.github.throwmatcher.internal.support.Spies;
import java.util.Date;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import org.springframework.context.Lifecycle;

/**
 * Notices a call that hands work to a source which its context holds and nobody follows. Whatever that work throws
 * would go unseen, so the call's silence proves nothing.
 */
final class HandOvers {
    private static final String SPRING = "org.springframework.";

    private HandOvers() {}

    /** Lists, for each such source, the method by which it is handed work. */
    static void list(Table table) {
        table.optionallyIn("org.quartz.core.", "QuartzScheduler")
                .around(
                        "triggerJob scheduleJob scheduleJobs rescheduleJob",
                        to(OptionalSource.QUARTZ, HandOvers::isDueInTime));
        table.optionallyIn(SPRING + "integration.channel.", "QueueChannel")
                .around("doSend", to(OptionalSource.POLLED_CHANNELS, HandOvers::pollsChannel));
        table.optionallyIn(SPRING + "messaging.simp.stomp.", "DefaultStompSession")
                .around("send", to(OptionalSource.STOMP));
        table.optionallyIn(SPRING + "messaging.support.", "ExecutorSubscribableChannel")
                .around("sendInternal", to(OptionalSource.STOMP, HandOvers::subscribesToChannel));
        table.optionallyIn(SPRING + "messaging.rsocket.", "DefaultRSocketRequester$DefaultRequestSpec")
                .around("send retrieveMono retrieveFlux", to(OptionalSource.RSOCKET));
        table.optionallyIn(SPRING + "pulsar.core.", "PulsarTemplate").around("doSendAsync", to(OptionalSource.PULSAR));
        table.optionallyIn("io.awspring.cloud.sqs.operations.", "SqsTemplate")
                .around("doSendAsync doSendBatchAsync", to(OptionalSource.SQS));
        table.optionallyIn(SPRING + "data.redis.core.", "RedisTemplate ReactiveRedisTemplate")
                .around("convertAndSend", to(OptionalSource.REDIS));
        table.optionallyIn(SPRING + "data.redis.core.", "DefaultStreamOperations DefaultReactiveStreamOperations")
                .around("add", to(OptionalSource.REDIS));
        table.optionallyIn("io.grpc.internal.", "ClientCallImpl")
                .around("start", to(OptionalSource.GRPC, HandOvers::serves));
        table.optionallyIn(SPRING + "boot.test.context.assertj.", "AssertProviderApplicationContextInvocationHandler")
                .on("<init>", HandOvers::runnerHasStarted);
    }

    /** The runner catches a start-up failure for its consumer, which may well be checking it. So this is only a hint. */
    private static void runnerHasStarted(Invocation handler) {
        if (PrivateField.read(handler.self(), "startupFailure") != null) {
            TrackedWork.unawaited("a context runner")
                    .hint("a context failed to start, and its runner has caught that\n"
                            + "assert inside the runner: runner.run(context -> catchAndMatch(() -> context, ..))");
        }
    }

    private static Advice to(OptionalSource source) {
        return to(source, (call, bean) -> true);
    }

    /**
     * Advice for a method by which the source is handed work.
     *
     * @param reaches whether the call's work may get to this bean of the source
     */
    private static Advice to(OptionalSource source, BiPredicate<Invocation, Object> reaches) {
        return call -> {
            TrackedWork work = TrackedWork.unawaited("a hand-over");
            HandingOver around = Scope.find(HandingOver.class); // One method of the source may call another.
            if (!work.isFollowed()
                    || work.isOnlyListenedTo()
                    || (around != null && around.source().equals(source.words()))) {
                return null;
            }
            ContextHooks context = ContextHooks.ofRunningCall();
            List<Object> beans = Stream.concat(context.beanFactories(), UnhookedContexts.all())
                    .flatMap(source::beansIn)
                    .toList();
            if (beans.isEmpty()) {
                return null;
            }
            HandingOver handingOver = new HandingOver(source.words(), work);
            Scope scope = Scope.about(handingOver);
            return (result, thrown) -> {
                scope.close();
                boolean hasArrived = thrown == null && beans.stream().anyMatch(bean -> reaches.test(call, bean));
                if (hasArrived && !handingOver.isFollowedByHand()) {
                    loseSightOf(work, source, context.settings().applicationCode());
                }
            };
        };
    }

    private static void loseSightOf(TrackedWork work, OptionalSource source, ApplicationCode application) {
        Optional<Class<?>> caller = application.nearestCaller();
        if (caller.filter(application::leavesOut).isEmpty()) {
            String orLeaveOut = caller.map(
                            type -> "\nor leave it out with " + Unfollow.KEY + "=" + Unfollow.entryFor(type))
                    .orElse("");
            String fix = "follow it with io.github.throwmatcher.spi.Work" + orLeaveOut;
            work.cannotFollow(
                    new BlindSpot("work was handed to a source that is not followed", fix, null, source.words()));
        }
    }

    /** Like a timer, a trigger that first fires after the timeout is no work of the call's. */
    private static boolean isDueInTime(Invocation call, Object scheduler) {
        long latest = System.currentTimeMillis()
                + ContextHooks.ofRunningCall().settings().timeout().toMillis();
        return call.objects()
                .filter(argument -> ByName.isA(argument, "org.quartz.Trigger"))
                .map(trigger -> ByName.callWith(trigger, "getNextFireTime"))
                .noneMatch(next -> next instanceof Date date && date.toInstant().toEpochMilli() > latest);
    }

    /** A test often has a flow end in a queue that nothing polls, and reads that itself. */
    @SuppressWarnings("ReferenceEquality")
    private static boolean pollsChannel(Invocation call, Object consumer) {
        return ((Lifecycle) consumer).isRunning()
                && BeanHook.targetOf(ByName.call(consumer, "getInputChannel")) == call.self();
    }

    private static boolean subscribesToChannel(Invocation call, Object handler) {
        return ((Set<?>) ByName.call(call.self(), "getSubscribers")).contains(handler);
    }

    private static boolean serves(Invocation call, Object service) {
        Object method = PrivateField.read(call.self(), "method", Object.class);
        return Spies.isMockOrSpy(service)
                || ByName.call(service, "bindService", "getServiceDescriptor", "getName")
                        .equals(ByName.call(method, "getServiceName"));
    }
}
