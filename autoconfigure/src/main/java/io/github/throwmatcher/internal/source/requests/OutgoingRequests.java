package io.github.throwmatcher.internal.source.requests;

import io.github.throwmatcher.internal.bytecode.Invocation;
import io.github.throwmatcher.internal.bytecode.Table;
import io.github.throwmatcher.internal.core.Capture;
import io.github.throwmatcher.internal.core.CurrentCapture;
import io.github.throwmatcher.internal.run.active.ActiveTests;
import io.github.throwmatcher.internal.source.threads.Threads;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URLConnection;
import java.net.http.HttpRequest;
import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * Learns who is sending requests through a client that does not announce them, such as the JDK's or REST Assured. The
 * server gets such a request with no sign of its sender, and must not give it to a call that has sent nothing.
 *
 * <p>Where threads are followed, advice in the clients tells. Elsewhere only the stack of a waiting thread does.
 */
public final class OutgoingRequests {
    /** Stands for the port of a client that does not show where it sends to, and of a server that does not show where it listens. */
    public static final int ANY_PORT = -1;

    /** Where a thread waits for a response. A reactive client's caller waits in {@code block()}. */
    private static final Pattern CLIENT = Pattern.compile(
            "(org\\.springframework\\.(web|http)\\.client|org\\.springframework\\.test\\.web|io\\.grpc\\.stub\\.(Blocking)?ClientCall"
                    + "|jdk\\.internal\\.net\\.http\\.HttpClientFacade|sun\\.net\\.www\\.protocol\\.http|org\\.apache\\.(hc\\.client5|http)\\.[\\w.]*CloseableHttpClient"
                    + "|okhttp3\\.internal\\.connection\\.RealCall|org\\.eclipse\\.jetty\\.client\\.[\\w.]*HttpRequest|reactor\\.core\\.publisher\\.BlockingSingleSubscriber).*");

    /** A reactive server keeps a thread in {@code block()} for as long as it runs. */
    private static final Pattern SERVER = Pattern.compile(".*\\.NettyWebServer.*");

    /** The ports that one call or test has sent to, and those that others have sent to while it was open. */
    private final Set<Integer> own = ConcurrentHashMap.newKeySet();

    private final Set<Integer> ofOthers = ConcurrentHashMap.newKeySet();

    private OutgoingRequests() {}

    /** Lists the method by which each client begins a request. A new process may be a client too. */
    public static void list(Table table) {
        Consumer<Invocation> toAnyPort = call -> sending(ANY_PORT);
        table.optionallyIn("jdk.internal.net.http.", "HttpClientImpl")
                .on(
                        "sendAsync/4",
                        call -> sending(
                                call.argument(0, HttpRequest.class).uri().getPort()));
        table.optionallyIn("sun.net.www.protocol.http.", "HttpURLConnection")
                .on(
                        "writeRequests",
                        call -> sending(((URLConnection) call.self()).getURL().getPort()));
        table.optionallyIn("java.net.", "Socket")
                .on("getOutputStream", call -> sending(((Socket) call.self()).getPort()));
        table.optionallyIn("sun.nio.ch.", "SocketChannelImpl").on("connect", OutgoingRequests::connecting);
        table.optionallyIn("io.netty.bootstrap.", "Bootstrap").on("doResolveAndConnect", OutgoingRequests::connecting);
        table.optionallyIn("java.lang.", "ProcessBuilder").on("start/0", toAnyPort);
        table.optionallyIn("org.apache.http.impl.client.", "AbstractHttpClient InternalHttpClient")
                .on("doExecute", toAnyPort);
        table.optionallyIn(
                        "org.apache.hc.client5.http.impl.",
                        "classic.InternalHttpClient async.InternalAbstractHttpAsyncClient")
                .on("doExecute", toAnyPort);
        table.optionallyIn("okhttp3.internal.connection.", "RealCall").on("execute enqueue", toAnyPort);
        table.optionallyIn("org.eclipse.jetty.client.", "HttpClient").on("resolveDestination", toAnyPort);
        table.optionallyIn("reactor.netty.http.client.", "HttpClientConnect$MonoHttpConnect")
                .on("subscribe", toAnyPort);
        table.optionallyIn("io.grpc.internal.", "ClientCallImpl").on("start", toAnyPort);
    }

    /** Whether the call, or any of its work, is known to have sent a request to this port. */
    static boolean isSender(Capture capture, int port) {
        return includes(of(capture).own, port)
                || isWaitingForAResponse(capture.thread().getStackTrace());
    }

    /** Whether a request at this port may be of a thread that does not work for the call. */
    static boolean hasRival(Capture capture, int port) {
        boolean adviceHasTold = Threads.areFollowedFor(capture) && includes(of(capture).own, port);
        return includes(of(capture).ofOthers, port) || (!adviceHasTold && isAnotherThreadWaiting(capture.thread()));
    }

    /** Whether the call has talked to another port, and nobody else is known to have sent to this one. */
    static boolean mayHaveHadItSent(Capture capture, int port) {
        return !of(capture).own.isEmpty() && !hasRival(capture, port);
    }

    /** Any client may connect on a thread of its own, so a connection shows who is a sender, and never who else is one. */
    private static void connecting(Invocation call) {
        Capture sender = CurrentCapture.get();
        if (sender != null && call.argument(0) instanceof InetSocketAddress remote) {
            of(sender).own.add(remote.getPort());
        }
    }

    private static void sending(int port) {
        Capture sender = CurrentCapture.get();
        ActiveTests.captures()
                .filter(open -> sender == null || !sender.isInside(open))
                .forEach(open -> (open.equals(sender) ? of(open).own : of(open).ofOthers).add(port));
    }

    private static OutgoingRequests of(Capture capture) {
        return capture.resources().computeIfAbsent(OutgoingRequests.class, OutgoingRequests::new);
    }

    private static boolean includes(Set<Integer> ports, int port) {
        return port == ANY_PORT ? !ports.isEmpty() : ports.contains(port) || ports.contains(ANY_PORT);
    }

    private static boolean isAnotherThreadWaiting(Thread own) {
        return Thread.getAllStackTraces().entrySet().stream()
                .anyMatch(thread -> !thread.getKey().equals(own) && isWaitingForAResponse(thread.getValue()));
    }

    private static boolean isWaitingForAResponse(StackTraceElement[] stack) {
        return has(CLIENT, stack) && !has(SERVER, stack);
    }

    private static boolean has(Pattern classes, StackTraceElement[] stack) {
        return Arrays.stream(stack)
                .anyMatch(frame -> classes.matcher(frame.getClassName()).matches());
    }
}
