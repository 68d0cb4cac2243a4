package io.github.throwmatcher.internal.source.events;

import io.github.throwmatcher.internal.support.ByName;
import java.lang.reflect.Method;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.test.context.transaction.TestTransaction;
import org.springframework.transaction.support.ResourceHolderSupport;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.util.ReflectionUtils;

/** A test's transaction outlasts the call, and so does whatever waits for its end. */
final class OpenTransaction {

    private OpenTransaction() {}

    static @Nullable String finding() {
        if (!TestTransaction.isActive() || !TransactionSynchronizationManager.isSynchronizationActive()) {
            return null;
        }
        List<TransactionSynchronization> waiting = TransactionSynchronizationManager.getSynchronizations();
        String pending;
        if (TransactionSynchronizationManager.getResourceMap().values().stream()
                .anyMatch(OpenTransaction::isRollbackOnly)) {
            pending = "has been marked rollback-only, which only its commit would show";
        } else if (TransactionSynchronizationManager.getResourceMap().values().stream()
                .anyMatch(OpenTransaction::hasUnflushedChanges)) {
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
            return resource instanceof ResourceHolderSupport holder
                    && (holder.isRollbackOnly()
                            || (ByName.extendsClass(holder, "org.springframework.orm.jpa.EntityManagerHolder")
                                    && (Boolean) ByName.call(
                                            holder, "getEntityManager", "getTransaction", "getRollbackOnly")));
        } catch (RuntimeException unknown) {
            return false;
        }
    }

    /** By names, since JPA is optional. Only Hibernate can say; with another provider there may well be some. */
    private static boolean hasUnflushedChanges(Object resource) {
        Method entityManager = ReflectionUtils.findMethod(resource.getClass(), "getEntityManager");
        try {
            Object session = entityManager == null ? null : entityManager.invoke(resource);
            Method isDirty = session == null ? null : ReflectionUtils.findMethod(session.getClass(), "isDirty");
            return session != null && (isDirty == null || (Boolean) isDirty.invoke(session));
        } catch (ReflectiveOperationException | RuntimeException unknown) {
            return true;
        }
    }
}
