package io.github.throwmatcher.internal.source.events;

import io.github.throwmatcher.internal.support.ByName;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.test.context.transaction.TestTransaction;
import org.springframework.transaction.support.ResourceHolderSupport;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** A test's transaction outlasts the call, and so does whatever waits for its end. */
final class OpenTransaction {

    private static final String OF_JPA = "org.springframework.orm.jpa.EntityManagerHolder";

    private OpenTransaction() {}

    static @Nullable String finding() {
        if (!TestTransaction.isActive() || !TransactionSynchronizationManager.isSynchronizationActive()) {
            return null;
        }
        List<TransactionSynchronization> waiting = TransactionSynchronizationManager.getSynchronizations();
        Collection<Object> resources =
                TransactionSynchronizationManager.getResourceMap().values();
        String pending;
        if (resources.stream().anyMatch(OpenTransaction::isRollbackOnly)) {
            pending = "has been marked rollback-only, which only its commit would show";
        } else if (resources.stream().anyMatch(OpenTransaction::hasUnflushedChanges)) {
            pending = "changes have not been flushed";
        } else if (waiting.stream()
                .anyMatch(
                        each -> isOfListener(each) || !each.getClass().getName().startsWith("org.springframework."))) {
            pending = "a listener is waiting for it to end";
        } else {
            return null;
        }
        return "the test's transaction is still open, and " + pending
                + "\nend the call with TestTransaction.flagForCommit() and TestTransaction.end()";
    }

    static boolean isOfListener(TransactionSynchronization synchronization) {
        return synchronization.getClass().getName().startsWith("org.springframework.transaction.event.");
    }

    /** A transactional method inside it has failed, and some caller has caught that. JPA keeps the mark in its own transaction. */
    private static boolean isRollbackOnly(Object resource) {
        try {
            return (resource instanceof ResourceHolderSupport holder && holder.isRollbackOnly())
                    || (ByName.isA(resource, OF_JPA)
                            && (Boolean)
                                    ByName.call(resource, "getEntityManager", "getTransaction", "getRollbackOnly"));
        } catch (RuntimeException unknown) {
            return false;
        }
    }

    /** Only Hibernate can say. With another provider, there may well be some. */
    private static boolean hasUnflushedChanges(Object resource) {
        try {
            return ByName.isA(resource, OF_JPA) && (Boolean) ByName.call(resource, "getEntityManager", "isDirty");
        } catch (RuntimeException unknown) {
            return true;
        }
    }
}
