package io.github.throwmatcher.internal.source.events;

import io.github.throwmatcher.internal.core.TrackedWork;
import io.github.throwmatcher.internal.support.PrivateField;
import io.github.throwmatcher.internal.support.Stacks;
import java.util.AbstractSet;
import java.util.Iterator;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.OrderComparator;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.util.ClassUtils;

/**
 * The set of a transaction's synchronizations. Spring catches and logs what {@code beforeCompletion} and
 * {@code afterCompletion} throw, so for those two rounds this set hands out wrappers. Any other reader gets the
 * application's own objects.
 */
final class WatchedSynchronizations extends AbstractSet<TransactionSynchronization> {

    private static final String SUSPENDING = "doSuspendSynchronization";

    /** Spring puts a suspended transaction's synchronizations into a new set, and tells each that it has resumed. */
    private static final TransactionSynchronization RESUMING = new TransactionSynchronization() {
        @Override
        public void resume() {
            putInPlace();
        }
    };

    private final Set<TransactionSynchronization> own;

    private WatchedSynchronizations(Set<TransactionSynchronization> own) {
        this.own = own;
    }

    /** Watches the current thread's transaction, if it has one. Throws if Spring has moved the field. */
    static void putInPlace() {
        Set<TransactionSynchronization> registered = current().get();
        if (registered != null && !(registered instanceof WatchedSynchronizations)) {
            current().set(new WatchedSynchronizations(registered));
        }
    }

    @Override
    public boolean add(TransactionSynchronization synchronization) {
        return !RESUMING.equals(synchronization) && own.add(synchronization);
    }

    @Override
    public int size() {
        return own.size() + (reader().equals(SUSPENDING) ? 1 : 0);
    }

    @Override
    public Iterator<TransactionSynchronization> iterator() {
        String reader = reader();
        if (reader.equals("triggerBeforeCompletion") || reader.equals("triggerAfterCompletion")) {
            // Sorted here, since the wrappers are all of one rank.
            return own.stream()
                    .sorted(OrderComparator.INSTANCE)
                    .<TransactionSynchronization>map(Recording::new)
                    .iterator();
        }
        return reader.equals(SUSPENDING)
                ? Stream.concat(own.stream(), Stream.of(RESUMING)).iterator()
                : own.iterator();
    }

    private static String reader() {
        return TrackedWork.threadHasOwner() ? Stacks.callerOf("getSynchronizations") : "";
    }

    @SuppressWarnings("unchecked")
    private static ThreadLocal<@Nullable Set<TransactionSynchronization>> current() {
        return PrivateField.of(TransactionSynchronizationManager.class, "synchronizations")
                .require(TransactionSynchronizationManager.class, ThreadLocal.class);
    }

    private record Recording(TransactionSynchronization own) implements TransactionSynchronization {

        @Override
        public void beforeCompletion() {
            record("beforeCompletion", own::beforeCompletion);
        }

        @Override
        public void afterCompletion(int status) {
            record("afterCompletion", () -> own.afterCompletion(status));
        }

        private void record(String callback, Runnable code) {
            try {
                code.run();
            } catch (Throwable failure) {
                if (TrackedWork.threadHasOwner() && !TransactionHook.isOfRecordedListener(own)) {
                    TrackedWork.unawaited(callback + " of the transaction synchronization "
                                    + ClassUtils.getShortName(own.getClass()))
                            .fail(failure);
                }
                throw failure;
            }
        }
    }
}
