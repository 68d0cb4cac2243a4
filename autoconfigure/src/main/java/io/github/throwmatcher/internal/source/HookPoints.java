package io.github.throwmatcher.internal.source;

import io.github.throwmatcher.internal.bytecode.HookPoint;
import io.github.throwmatcher.internal.bytecode.Table;
import io.github.throwmatcher.internal.core.DebugLog;
import io.github.throwmatcher.internal.source.events.TransactionHook;
import io.github.throwmatcher.internal.source.grpc.ServiceExceptions;
import io.github.throwmatcher.internal.source.integration.ErrorMessages;
import io.github.throwmatcher.internal.source.integration.Replies;
import io.github.throwmatcher.internal.source.jersey.JerseyHook;
import io.github.throwmatcher.internal.source.jms.Listening;
import io.github.throwmatcher.internal.source.jms.UnknownTemplates;
import io.github.throwmatcher.internal.source.kafka.PollingThread;
import io.github.throwmatcher.internal.source.kafka.UnknownProducers;
import io.github.throwmatcher.internal.source.rabbit.RabbitHook;
import io.github.throwmatcher.internal.source.requests.OutgoingRequests;
import io.github.throwmatcher.internal.source.servlet.RecordingResolver;
import io.github.throwmatcher.internal.source.threads.CoroutineHooks;
import io.github.throwmatcher.internal.source.threads.GuavaPoints;
import io.github.throwmatcher.internal.source.threads.JdkPoints;
import io.github.throwmatcher.internal.source.threads.ReactorPoints;
import io.github.throwmatcher.internal.source.threads.SpringPoints;
import io.github.throwmatcher.internal.support.ByName;
import java.util.List;

/** Lists the methods that are woven once the agent has attached. */
public final class HookPoints {

    private HookPoints() {}

    /** Those of the JDK, and of each library that is on the class path. */
    public static List<HookPoint> all() {
        Table table = new Table();
        JdkPoints.list(table);
        SpringPoints.list(table);
        DebugLog.installed("threads, pools, timers and futures", "in the JDK's classes");
        if (isPresent("Reactor", "reactor.core.Disposable")) {
            ReactorPoints.list(table);
        }
        if (isPresent("coroutines", "kotlinx.coroutines.Job")) {
            CoroutineHooks.list(table);
        }
        if (isPresent("Guava", "com.google.common.util.concurrent.FutureCallback")) {
            GuavaPoints.list(table);
        }
        listBrokers(table);
        listServers(table);
        listIntegration(table);
        table.optionallyIn("org.springframework.transaction.event.", "TransactionalApplicationListenerSynchronization")
                .around("register", call -> TransactionHook.registering(call));
        OutgoingRequests.list(table);
        HandOvers.list(table);
        return table.points();
    }

    /** The methods by which a message can go past the hooks in its context. Lambdas do not load a library that is absent. */
    private static void listBrokers(Table table) {
        table.in("org.springframework.jms.core.", "JmsTemplate")
                .around("doSend/3", call -> UnknownTemplates.sending(call));
        table.in("org.springframework.jms.listener.", "AbstractMessageListenerContainer")
                .around("invokeListener", call -> Listening.invoked(call));
        if (ByName.isPresent("org.springframework.kafka.KafkaException")) {
            table.in("org.apache.kafka.clients.producer.", "KafkaProducer")
                    .around("send/2", call -> UnknownProducers.sending(call));
            table.optionallyIn("org.springframework.kafka.listener.", "KafkaMessageListenerContainer$ListenerConsumer")
                    .around("doInvokeOnMessage doInvokeBatchOnMessage", call -> PollingThread::listenerEnded);
        }
        table.in("org.springframework.amqp.rabbit.core.", "RabbitTemplate")
                .around("sendToRabbit", call -> RabbitHook.sending(call));
        table.in("org.springframework.amqp.rabbit.core.", "BatchingRabbitTemplate")
                .around("send/4", call -> RabbitHook.batching());
    }

    /** Where a server's library catches an exception, and shows it to no listener or interceptor. */
    private static void listServers(Table table) {
        table.optionallyIn("org.springframework.test.web.servlet.", "TestDispatcherServlet")
                .on("processHandlerException", call -> RecordingResolver.resolving(call));
        table.optionallyIn("org.glassfish.jersey.server.", "ServerRuntime$Responder")
                .inside("processExceptionWithMapper", HookPoint.CAUGHT, call -> JerseyHook.mapping(call))
                .inside("writeResponse", HookPoint.CAUGHT, call -> JerseyHook.writing(call));
        table.optionallyIn(
                        "io.grpc.stub.ServerCalls$",
                        "UnaryServerCallHandler$UnaryServerCallListener StreamingServerCallHandler$StreamingServerCallListener")
                .around("onMessage onHalfClose", call -> ServiceExceptions.inStub());
        table.optionallyIn("io.grpc.stub.ServerCalls$", "StreamingServerCallHandler")
                .around("startCall", call -> ServiceExceptions.inStub());
    }

    private static void listIntegration(Table table) {
        if (ByName.isPresent("org.springframework.integration.MessageRejectedException")) {
            table.in("org.springframework.messaging.support.", "ErrorMessage")
                    .on("<init>", call -> ErrorMessages.made(call));
            table.in("org.springframework.integration.channel.", "AbstractMessageChannel")
                    .around("send/2", call -> ErrorMessages.sending(call));
            table.in("org.springframework.messaging.core.", "GenericMessagingTemplate$TemporaryReplyChannel")
                    .on("send/2", call -> ErrorMessages.sendingToGateway(call))
                    .around(
                            "receive/1",
                            call -> (reply, thrown) -> Replies.of(call.self()).end(reply));
            table.optionallyIn("org.springframework.integration.gateway.", "MessagingGatewaySupport$MonoReplyChannel")
                    .on("send/2", call -> ErrorMessages.sendingToGateway(call))
                    .on("send/2", call -> Replies.of(call.self()).end(call.argument(0)));
        }
    }

    /** The type should be one that is not woven. A class is woven cheaply as it is loaded, and dearly afterwards. */
    private static boolean isPresent(String library, String type) {
        boolean present = ByName.isPresent(type);
        if (present) {
            DebugLog.installed(library, "in the library's classes");
        } else {
            DebugLog.skipped(library, type + " is not on the class path");
        }
        return present;
    }
}
