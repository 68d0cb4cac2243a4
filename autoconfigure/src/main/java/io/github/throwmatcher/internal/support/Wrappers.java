package io.github.throwmatcher.internal.support;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.test.web.reactive.server.WebTestClient;
import org.springframework.web.reactive.function.client.WebClientRequestException;

/** Takes off what waiting or dispatch put around an exception. */
public final class Wrappers {

    private static final int MOST_LAYERS = 1_000;

    /** Some exceptions are wrappers only where a hook has seen them made. This has those, and the ids of mock servers' requests. */
    private static final WeakIdentityMap<Object, Boolean> MARKED = new WeakIdentityMap<>();

    private Wrappers() {}

    /** This very exception is only how a listener container passes on its cause. */
    public static void expectFromContainer(Throwable wrapper) {
        MARKED.put(wrapper, true);
    }

    /** A client's exception for the request with this very id only carries what a mock server threw. */
    public static void expectForMockRequest(String id) {
        MARKED.put(id, true);
    }

    /** The wrappers from the outside in, and last the exception itself. */
    public static List<Throwable> layers(Throwable exception) {
        List<Throwable> layers = new ArrayList<>(2);
        Throwable layer = exception;
        do {
            layers.add(layer);
            layer = isWrapper(layer) ? layer.getCause() : null;
        } while (layer != null && layers.size() <= MOST_LAYERS);
        return layers;
    }

    /** The wrappers without the exception itself, from the outside in. */
    public static List<Throwable> around(Throwable exception) {

        List<Throwable> layers = layers(exception);
        return layers.subList(0, layers.size() - 1);
    }

    public static Throwable core(Throwable exception) {

        List<Throwable> layers = layers(exception);
        return layers.get(layers.size() - 1);
    }

    /** Whether the first exception is the second, or only passes it on as a cause. */
    public static boolean carries(Throwable outer, Throwable exception) {
        return isAmong(core(exception), chain(outer));
    }

    /** The exception and its causes, as far as they can be read. Causes that form a circle are given once. */
    public static List<Throwable> chain(Throwable exception) {
        List<Throwable> chain = new ArrayList<>(4);

        try {
            for (Throwable link = exception;
                    link != null && chain.size() <= MOST_LAYERS && !isAmong(link, chain);
                    link = link.getCause()) {
                chain.add(link);
            }
        } catch (Throwable unreadable) {
            // The exception's own getCause() has thrown. What has been read is still right.
        }
        return chain;
    }

    /** The errors that Reactor has put into one composite exception, without their wrappers. Any other exception has none. */
    public static List<Throwable> membersOf(Throwable exception) {
        if (!exception.getClass().getName().equals("reactor.core.Exceptions$CompositeException")) {
            return List.of();
        }
        // Reactor also attaches notes on where the pipeline was built, and on who was blocking.
        return Throwables.suppressedBy(exception)
                .filter(member -> !member.getClass().getName().endsWith("$OnAssemblyException")
                        && !"#block terminated with an error".equals(Throwables.messageOf(member)))
                .map(Wrappers::core)
                .flatMap(member -> {
                    List<Throwable> nested = membersOf(member);
                    return nested.isEmpty() ? Stream.of(member) : nested.stream();
                })
                .toList();
    }

    /** Compares by identity, since an exception's own {@code equals} may say anything. */
    @SuppressWarnings("ReferenceEquality")
    public static boolean isAmong(Throwable exception, List<Throwable> others) {
        return others.stream().anyMatch(other -> other == exception);
    }

    /**
     * Whether the exception only passes on its cause. A subclass is the application's own, and some of the libraries are
     * optional, so this goes by exact names.
     */
    private static boolean isWrapper(Throwable exception) {
        String name = exception.getClass().getName();
        return switch (name) {
            case "java.util.concurrent.CompletionException",
                    "java.util.concurrent.ExecutionException",
                    "java.lang.reflect.UndeclaredThrowableException",
                    "java.lang.reflect.InvocationTargetException",
                    "jakarta.servlet.ServletException",
                    "reactor.core.Exceptions$ReactiveException",
                    "reactor.core.Exceptions$BubblingException",
                    "org.springframework.test.web.reactive.server.HttpHandlerConnector$FailureAfterResponseCompletedException" ->
                true;
            case "org.springframework.web.reactive.function.client.WebClientRequestException" ->
                WebClientFailure.isFromMockServer(exception);
            default -> name.startsWith("org.springframework.") && MARKED.get(exception) != null;
        };
    }

    /**
     * WebClient's exception is a wrapper only where it comes from a mock server. This class is loaded only where WebFlux is
     * present.
     */
    private static final class WebClientFailure {
        static boolean isFromMockServer(Throwable exception) {
            WebClientRequestException failure = (WebClientRequestException) exception;
            String id = failure.getHeaders().getFirst(WebTestClient.WEBTESTCLIENT_REQUEST_ID);
            return id != null && (failure.getUri().getHost() == null || MARKED.get(id) != null);
        }
    }
}
