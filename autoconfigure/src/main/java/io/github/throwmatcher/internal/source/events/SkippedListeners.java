package io.github.throwmatcher.internal.source.events;

import io.github.throwmatcher.internal.core.TrackedWork;
import io.github.throwmatcher.internal.support.PrivateField;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import org.springframework.context.ApplicationEvent;
import org.springframework.context.ApplicationListener;
import org.springframework.context.event.ApplicationListenerMethodAdapter;
import org.springframework.context.event.GenericApplicationListener;
import org.springframework.context.event.GenericApplicationListenerAdapter;
import org.springframework.core.ResolvableType;
import org.springframework.transaction.event.TransactionalApplicationListener;
import org.springframework.transaction.reactive.TransactionContext;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/**
 * Notices an event that is published with no transaction, although a transactional listener waits for it. Spring then skips
 * that listener, and says so only at DEBUG. This is itself a listener, for just those events and on the publisher's thread.
 */
final class SkippedListeners implements GenericApplicationListener {

    private final Map<String, GenericApplicationListener> needingTransaction = new LinkedHashMap<>();

    SkippedListeners(Collection<ApplicationListener<?>> all) {
        for (ApplicationListener<?> listener : all) {
            if (listener instanceof TransactionalApplicationListener<?> transactional
                    && !runsWithoutTransaction(listener)) {
                needingTransaction.put(transactional.getListenerId(), new GenericApplicationListenerAdapter(listener));
            }
        }
    }

    boolean areAnyPossible() {
        return !needingTransaction.isEmpty();
    }

    @Override
    public boolean supportsEventType(ResolvableType type) {
        return needingTransaction.values().stream().anyMatch(listener -> listener.supportsEventType(type));
    }

    @Override
    public boolean supportsAsyncExecution() {
        return false;
    }

    @Override
    public void onApplicationEvent(ApplicationEvent event) {
        if (!TrackedWork.threadHasOwner() || hasTransaction(event)) {
            return;
        }
        needingTransaction.forEach((id, listener) -> {
            if (listener.supportsEventType(ResolvableType.forInstance(event))) {
                TrackedWork.unawaited(id)
                        .hint("Spring skipped the listener " + id
                                + ", since its event was published with no transaction"
                                + "\npublish it inside one, or set fallbackExecution = true on the listener");
            }
        });
    }

    private static boolean hasTransaction(ApplicationEvent event) {
        return event.getSource() instanceof TransactionContext
                || (TransactionSynchronizationManager.isSynchronizationActive()
                        && TransactionSynchronizationManager.isActualTransactionActive());
    }

    private static boolean runsWithoutTransaction(ApplicationListener<?> listener) {
        return listener instanceof ApplicationListenerMethodAdapter
                && Boolean.TRUE.equals(PrivateField.of(ApplicationListenerMethodAdapter.class, "defaultExecution")
                        .get(listener));
    }
}
