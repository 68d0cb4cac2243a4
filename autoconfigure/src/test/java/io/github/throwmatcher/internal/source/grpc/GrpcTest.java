package io.github.throwmatcher.internal.source.grpc;

import static io.github.throwmatcher.internal.source.messages.Scripts.assertFollowed;
import static io.github.throwmatcher.rule.ThrowRule.exception;
import static io.github.throwmatcher.testing.Failures.failureOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.github.throwmatcher.Call;
import io.github.throwmatcher.FailOnLostExceptions;
import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.ValueCall;
import io.github.throwmatcher.internal.core.TrackedWork;
import io.github.throwmatcher.internal.source.messages.Scripts;
import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.Failures;
import io.github.throwmatcher.testing.Fixtures;
import io.github.throwmatcher.testing.Late;
import io.github.throwmatcher.testing.Worker;
import io.grpc.CallOptions;
import io.grpc.ClientCall;
import io.grpc.ManagedChannel;
import io.grpc.MethodDescriptor;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.grpc.inprocess.InProcessChannelBuilder;
import io.grpc.stub.ClientCalls;
import io.grpc.stub.StreamObserver;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.ApplicationContext;
import org.springframework.test.context.junit.jupiter.SpringJUnitConfig;

@SpringJUnitConfig(GrpcApp.class)
@ParameterizedClass
@ValueSource(strings = {"withinTheProcess", "overTheNetwork"})
@SuppressWarnings("FutureReturnValueIgnored")
class GrpcTest {

    private static final StreamObserver<String> IGNORING = GrpcApp.observer(answer -> {}, () -> {});

    @Parameter
    String transport;

    @Autowired
    ThrowMatcher matcher;

    @Autowired
    GrpcApp app;

    ManagedChannel channel;

    @BeforeEach
    void connect(@Autowired ApplicationContext context) {
        channel = context.getBean(transport, ManagedChannel.class);
    }

    @Test
    void aBlockingOrAFutureStubStandsForTheServersException() {
        String crash = Scripts.of(Worker.failing("no database"));

        for (ValueCall<?> call : List.<ValueCall<?>>of(
                () -> find(crash),
                () -> ClientCalls.futureUnaryCall(open(GrpcApp.UNARY), crash),
                () -> ClientCalls.blockingV2UnaryCall(channel, GrpcApp.UNARY, CallOptions.DEFAULT, crash))) {
            matcher.catchAndMatch(call, Boom.class, "no database");
            matcher.catchAndMatchAll(call, exception(Boom.class));
            failureOf(() -> matcher.catchAndMatch(call, IOException.class))
                    .hasFact("but was", "no database")
                    .hasFact("from", "gRPC shop.Orders/Find");
            failureOf(() -> matcher.assertNothingThrown(call)).isUnwanted();
        }
        assertThat(matcher.catchAndMatch(() -> find(crash), StatusRuntimeException.class)
                        .getStatus()
                        .getCode())
                .isEqualTo(Status.Code.UNKNOWN);
        assertThat(matcher.assertNothingThrown(() -> find("quiet"))).isEqualTo("answer");
    }

    @Test
    void anAsynchronousStubIsWaitedForWithEveryTypeOfMethod() {
        assertFollowed(matcher, script -> ClientCalls.asyncUnaryCall(open(GrpcApp.UNARY), script, IGNORING));
        assertFollowed(matcher, script -> ClientCalls.asyncServerStreamingCall(open(GrpcApp.WATCH), script, IGNORING));
        assertFollowed(matcher, script -> {
            StreamObserver<String> upload = ClientCalls.asyncClientStreamingCall(open(GrpcApp.UPLOAD), IGNORING);
            upload.onNext(script);
            upload.onCompleted();
        });
        assertFollowed(matcher, script -> {
            StreamObserver<String> leftOpen = ClientCalls.asyncBidiStreamingCall(open(GrpcApp.CHAT), IGNORING);
            leftOpen.onNext("first");
            leftOpen.onNext(script);
        });
    }

    @Test
    void aHandledExceptionMayMatchAndFailsNothingOnceTheTestHasCheckedItsStatus() {
        String missing = Scripts.of(() -> {
            throw new GrpcApp.Missing();
        });
        Call checking = () -> assertThatThrownBy(() -> find(missing)).hasMessage("NOT_FOUND");

        matcher.catchAndMatch(() -> find(missing), GrpcApp.Missing.class);
        matcher.catchAndMatch(checking, GrpcApp.Missing.class);
        matcher.assertNothingThrown(checking);
        failureOf(() -> matcher.assertNothingThrown(
                        () -> assertThatThrownBy(() -> find(Scripts.of(Worker.failing("crash"))))
                                .hasMessage("UNKNOWN")))
                .isUnwanted();
    }

    @Test
    void aHandlerThatCrashesIsNoMatch() {
        String script = Scripts.of(() -> {
            throw new GrpcApp.BadlyHandled();
        });

        failureOf(() -> matcher.catchAndMatch(() -> find(script), GrpcApp.BadlyHandled.class))
                .hasFact("but was", "in the handler");
    }

    @Test
    void whatIsGivenToOnErrorIsSeenFromAnyThread() {
        String later = Scripts.of(() -> {
            StreamObserver<String> answer = GrpcApp.ANSWER.get();
            GrpcApp.ANSWER.remove();
            new Thread(() -> answer.onError(Status.INVALID_ARGUMENT
                            .withCause(new Boom("malformed"))
                            .asException()))
                    .start();
        });

        matcher.catchAndMatch(() -> find(later), Boom.class, "malformed");
    }

    @Test
    void theWorkBehindACallAndACrashAfterItsAnswerCount(@Autowired Worker worker) {
        assertFollowed(matcher, script -> find(Scripts.of(() -> worker.run(() -> Scripts.run(script)))));
        assertFollowed(
                matcher,
                script -> find(Scripts.of(() -> {
                    GrpcApp.ANSWER.get().onNext("early");
                    GrpcApp.ANSWER.get().onCompleted();
                    GrpcApp.ANSWER.remove();
                    Scripts.run(script);
                })));
    }

    @Test
    void aDeadlineIsTheClientsOwnExceptionAndNoEarlierCallsIsTakenForIt() {
        String silent = Scripts.of(GrpcApp.ANSWER::remove);
        Call late = () -> {
            assertThatThrownBy(() -> find(Scripts.of(Worker.failing("earlier"))))
                    .isInstanceOf(StatusRuntimeException.class);
            ClientCalls.blockingUnaryCall(
                    channel, GrpcApp.UNARY, CallOptions.DEFAULT.withDeadlineAfter(30, TimeUnit.MILLISECONDS), silent);
        };

        matcher.catchAndMatch(late, StatusRuntimeException.class, "DEADLINE_EXCEEDED");
        failureOf(() -> matcher.catchAndMatch(late, Boom.class)).hasFact("but was", "DEADLINE_EXCEEDED");
    }

    @Test
    void aUnaryCallThatIsNeverAnsweredIsATimeout() {
        ClientCall<String, String> call = matcher.assertNothingThrown(() -> open(GrpcApp.UNARY));

        failureOf(() -> matcher.within(Failures.BRIEFLY)
                        .assertNothingThrown(
                                () -> ClientCalls.asyncUnaryCall(call, Scripts.of(GrpcApp.ANSWER::remove), IGNORING)))
                .isTimeout()
                .hasFact("waiting", "gRPC shop.Orders/Find");
        call.cancel("enough", null);
    }

    @Test
    void aChannelThatIsBuiltByHandIsSeenWhileNoOtherTestRuns() {
        ManagedChannel own = InProcessChannelBuilder.forName(app.toString()).build();
        // An assertion that was cancelled is no longer running.
        matcher.catchAndMatchAsync(CompletableFuture::new, exception(Boom.class))
                .cancel(true);

        matcher.catchAndMatch(() -> GrpcApp.find(own, Scripts.of(Worker.failing("unannounced"))), Boom.class);
        own.shutdownNow();
    }

    @Test
    void interceptorsHandlersAndStatusesAreAsWithout() {
        List<String> seen = new CopyOnWriteArrayList<>();
        String missing = Scripts.of(() -> {
            throw new GrpcApp.Missing();
        });
        Runnable calling = () -> {
            StatusRuntimeException status = (StatusRuntimeException) catchThrowable(() -> find(missing));
            seen.add(status.getStatus() + " " + status.getTrailers().keys());
        };
        app.metadata.clear();
        app.recordsMetadata = true;
        app.handled = exception -> seen.add("handled " + exception);

        calling.run();
        matcher.catchAndMatch(calling::run, GrpcApp.Missing.class);
        app.recordsMetadata = false;

        assertThat(seen.subList(2, 4)).isEqualTo(seen.subList(0, 2));
        assertThat(app.metadata)
                .hasSize(2)
                .containsOnly(app.metadata.get(0))
                .noneMatch(keys -> keys.toString().contains("throwmatcher"));
    }

    @Test
    void anotherTestsCallNeverCounts() throws Exception {
        Scripts.assertParallelVerdicts(
                matcher,
                script -> TrackedWork.unawaited("a send")
                        .run(() -> ClientCalls.asyncUnaryCall(open(GrpcApp.UNARY), script, IGNORING)));
    }

    @Test
    void aGreenTestLosesTheWorkBehindItsCallButNotTheCallsOwnException() {
        Scripts.assertOnlyTheLoserFails(Watched.class);
    }

    private String find(String script) {
        return GrpcApp.find(channel, script);
    }

    private ClientCall<String, String> open(MethodDescriptor<String, String> method) {
        return channel.newCall(method, CallOptions.DEFAULT);
    }

    @EnabledIf(Fixtures.LAUNCHED)
    @SpringJUnitConfig(GrpcApp.class)
    @FailOnLostExceptions
    static class Watched {

        @Autowired
        ManagedChannel withinTheProcess;

        @Test
        void loses(@Autowired Worker worker) {
            GrpcApp.find(withinTheProcess, Scripts.of(() -> worker.run(Late.failing("refused"))));
        }

        @Test
        void checksAStatus() {
            assertThatThrownBy(() -> GrpcApp.find(withinTheProcess, Scripts.of(Worker.failing("own"))))
                    .hasMessage("UNKNOWN");
        }
    }
}
