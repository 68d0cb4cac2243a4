package io.github.throwmatcher.internal.source.kafka;

import io.github.throwmatcher.internal.core.DebugLog;
import io.github.throwmatcher.internal.core.Scope;
import io.github.throwmatcher.internal.core.TrackedWork;
import io.github.throwmatcher.internal.support.WeakIdentityMap;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.function.Supplier;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.springframework.util.function.SingletonSupplier;

/** Asks a broker for the id of its cluster. One cluster may have many addresses, and each may be spelled in many ways. */
final class Clusters {

    private static final int PATIENCE_MILLIS = 10_000;

    /** The cluster's id for each factory or container. It cannot change while that lives. */
    private static final WeakIdentityMap<Object, Supplier<Optional<String>>> IDS = new WeakIdentityMap<>();

    private Clusters() {}

    /** Returns nothing if no broker answers, and then no record goes through that address either. */
    static Optional<String> idOf(Object client, Map<String, ?> settings) {
        Map<String, Object> ofAdmin = new HashMap<>(settings);
        ofAdmin.keySet()
                .removeIf(key -> !key.matches("bootstrap\\.servers|client\\.dns\\.lookup|(security|ssl|sasl)\\..*"));
        return IDS.computeIfAbsent(client, () -> SingletonSupplier.of(() -> ask(ofAdmin)))
                .get();
    }

    private static Optional<String> ask(Map<String, Object> settings) {
        try (Scope nobodys = TrackedWork.NONE.enter();
                Admin admin = Admin.create(settings)) {
            return Optional.ofNullable(admin.describeCluster(new DescribeClusterOptions().timeoutMs(PATIENCE_MILLIS))
                    .clusterId()
                    .get());
        } catch (InterruptedException interrupt) {
            Thread.currentThread().interrupt();
            return Optional.empty();
        } catch (ExecutionException | RuntimeException unanswered) {
            DebugLog.notFollowed(() -> "the listeners at " + settings.get("bootstrap.servers") + ": " + unanswered);
            return Optional.empty();
        }
    }
}
