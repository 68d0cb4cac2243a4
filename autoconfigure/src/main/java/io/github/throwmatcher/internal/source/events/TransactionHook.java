package io.github.throwmatcher.internal.source.events;

import io.github.throwmatcher.internal.bytecode.Advice;
import io.github.throwmatcher.internal.bytecode.Invocation;
import io.github.throwmatcher.internal.context.BeanHook;
import io.github.throwmatcher.internal.context.Clue;
import io.github.throwmatcher.internal.context.ContextHooks;
import io.github.throwmatcher.internal.core.TrackedWork;
import io.github.throwmatcher.internal.support.PrivateField;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ApplicationEvent;
import org.springframework.context.ApplicationListener;
import org.springframework.context.event.ApplicationListenerMethodAdapter;
import org.springframework.context.support.AbstractApplicationContext;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.TransactionExecutionListener;
import org.springframework.transaction.event.TransactionPhase;
import org.springframework.transaction.event.TransactionalApplicationListener;
import org.springframework.transaction.support.AbstractPlatformTransactionManager;
import org.springframework.transaction.support.TransactionSynchronization;

/** Records what runs when a transaction ends, and whose exceptions Spring only logs. */
public record TransactionHook(ContextHooks contextHooks, ApplicationContext context) implements BeanHook {

    @Override
    public void see(Object bean, String name) {
        if (bean instanceof PlatformTransactionManager
                && BeanHook.targetOf(bean) instanceof AbstractPlatformTransactionManager manager) {
            watch(manager); // Now, while no transaction is using the manager's list.
            contextHooks.temporary().add(manager, TransactionHook::watch);
        }
    }

    /** Spring's processor of listener methods is registered before any auto-configuration, so it has run by now. */
    @Override
    public void contextReady() {
        contextHooks.add(new Clue(Clue.Kind.PENDING, OpenTransaction::finding));
        if (context instanceof AbstractApplicationContext listening) {
            for (ApplicationListener<?> candidate : listening.getApplicationListeners()) {
                // Before the commit, an exception reaches the caller.
                if (candidate instanceof TransactionalApplicationListener<?> listener
                        && listener.getTransactionPhase() != TransactionPhase.BEFORE_COMMIT) {
                    listener.addCallback(new Recording(listener));
                }
            }
        }
    }

    /**
     * Advice for {@code TransactionalApplicationListenerSynchronization.register}, which returns false where an event is published
     * with no transaction. Spring then skips the listener, and says so only at DEBUG.
     */
    public static Advice.Exit registering(Invocation call) {
        return (isRegistered, thrown) -> {
            if (Boolean.FALSE.equals(isRegistered)
                    && call.argument(1) instanceof TransactionalApplicationListener<?> listener
                    && !runsWithoutTransaction(listener)) {
                TrackedWork.unawaited(listener)
                        .hint("Spring skipped the listener " + listener.getListenerId()
                                + ", since its event was published with no transaction"
                                + "\npublish it inside one, or set fallbackExecution = true on the listener");
            }
        };
    }

    private static boolean runsWithoutTransaction(Object listener) {
        return listener instanceof ApplicationListenerMethodAdapter
                && PrivateField.read(listener, "defaultExecution", Boolean.class);
    }

    /** Whether this is the synchronization of a listener whose exceptions are recorded under its own name. */
    static boolean isOfRecordedListener(TransactionSynchronization synchronization) {
        return OpenTransaction.isOfListener(synchronization)
                && PrivateField.read(synchronization, "callbacks") instanceof List<?> callbacks
                && callbacks.stream().anyMatch(Recording.class::isInstance);
    }

    private record Recording(TransactionalApplicationListener<?> listener)
            implements TransactionalApplicationListener.SynchronizationCallback {

        @Override
        public void postProcessEvent(ApplicationEvent event, @Nullable Throwable failure) {
            if (failure != null) {
                TrackedWork.unawaited(this).fail(failure);
            }
        }

        @Override
        public String toString() {
            return "the " + listener.getTransactionPhase() + " listener " + listener.getListenerId();
        }
    }

    /** A manager goes through its listeners when a transaction has begun and before it ends. The list itself notices that. */
    @SuppressWarnings("unchecked")
    private static void watch(AbstractPlatformTransactionManager manager) {
        PrivateField listeners =
                PrivateField.of(AbstractPlatformTransactionManager.class, "transactionExecutionListeners");
        if (listeners.get(manager) instanceof Collection<?> own && !(own instanceof WithWatcher)) { // A mock has none.
            listeners.set(manager, new WithWatcher((Collection<TransactionExecutionListener>) own));
        }
        WatchedSynchronizations.putInPlace(); // A test's transaction has begun before any call.
    }

    private static final class WithWatcher extends ArrayList<TransactionExecutionListener> {

        WithWatcher(Collection<TransactionExecutionListener> own) {
            super(own);
        }

        @Override
        public void forEach(Consumer<? super TransactionExecutionListener> action) {
            super.forEach(action);
            if (TrackedWork.threadHasOwner()) {
                WatchedSynchronizations.putInPlace();
            }
        }
    }
}
