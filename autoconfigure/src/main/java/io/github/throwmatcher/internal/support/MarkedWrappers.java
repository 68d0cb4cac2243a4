package io.github.throwmatcher.internal.support;

/** Remembers the exceptions that are {@link Wrappers} only where a hook has seen them made, and not by their class alone. */
public final class MarkedWrappers {

    private static final WeakIdentityMap<String, Boolean> MOCK_REQUEST_IDS = new WeakIdentityMap<>();
    private static final WeakIdentityMap<Throwable, Boolean> OF_CONTAINERS = new WeakIdentityMap<>();

    private MarkedWrappers() {}

    /** This very exception is only how a listener container passes on its cause. */
    public static void expectFromContainer(Throwable wrapper) {
        OF_CONTAINERS.computeIfAbsent(wrapper, () -> true);
    }

    /** A client's exception for the request with this very id only carries what a mock server threw. */
    public static void expectForMockRequest(String id) {
        MOCK_REQUEST_IDS.computeIfAbsent(id, () -> true);
    }

    static boolean isFromContainer(Throwable exception) {
        return OF_CONTAINERS.get(exception) != null;
    }

    static boolean isMockRequest(String id) {
        return MOCK_REQUEST_IDS.get(id) != null;
    }
}
