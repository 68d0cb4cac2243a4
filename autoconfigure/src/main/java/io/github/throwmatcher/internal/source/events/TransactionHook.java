package io.github.throwmatcher.internal.source.events;

import io.github.throwmatcher.internal.context.BeanHook;
import io.github.throwmatcher.internal.context.Clue;
import io.github.throwmatcher.internal.context.ContextHooks;
import io.github.throwmatcher.internal.context.TemporaryHooks;
import io.github.throwmatcher.internal.core.TrackedWork;
import io.github.throwmatcher.internal.support.PrivateField;
import io.github.throwmatcher.internal.support.Spies;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ApplicationEvent;
import org.springframework.context.ApplicationListener;
import org.springframework.context.event.ApplicationEventMulticaster;
import org.springframework.context.support.AbstractApplicationContext;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.TransactionExecutionListener;
import org.springframework.transaction.event.TransactionPhase;
import org.springframework.transaction.event.TransactionalApplicationListener;
import org.springframework.transaction.support.AbstractPlatformTransactionManager;
import org.springframework.transaction.support.TransactionSynchronization;

/** Records what runs when a transaction ends, and whose exceptions Spring only logs. */
public final class TransactionHook implements BeanHook {

    private final ContextHooks contextHooks;
    private final ApplicationContext context;

    public TransactionHook(ContextHooks contextHooks, ApplicationContext context) {
        this.contextHooks = contextHooks;
        this.context = context;
    }

    @Override
    public void see(Object bean, String name) {
        if (bean instanceof PlatformTransactionManager
                && BeanHook.targetOf(bean) instanceof AbstractPlatformTransactionManager manager) {
            Listening hook = new Listening(manager);
            hook.install(); // Now, while no transaction is using the manager's list.
            contextHooks.temporary().add(hook);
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
            SkippedListeners skipped = new SkippedListeners(listening.getApplicationListeners());
            if (skipped.areAnyPossible()) {
                contextHooks.onFirstUse("transactional listeners", () -> addToMulticaster(skipped));
            }
        }
    }

    /** Through the multicaster, so that the context's own list of listeners stays as it is. */
    private void addToMulticaster(SkippedListeners skipped) {
        if (context.getBean(AbstractApplicationContext.APPLICATION_EVENT_MULTICASTER_BEAN_NAME)
                        instanceof ApplicationEventMulticaster multicaster
                && !Spies.isMockOrSpy(multicaster)) {
            multicaster.addApplicationListener(skipped);
        }
    }

    /** Whether this is the synchronization of a listener whose exceptions are recorded under its own name. */
    static boolean isOfRecordedListener(TransactionSynchronization synchronization) {
        return OpenTransaction.isOfListener(synchronization)
                && PrivateField.of(synchronization.getClass(), "callbacks").get(synchronization)
                        instanceof List<?> callbacks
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
    private static final class Listening implements TemporaryHooks.Hook {

        private final PrivateField listeners =
                PrivateField.of(AbstractPlatformTransactionManager.class, "transactionExecutionListeners");
        private final WeakReference<Object> manager;

        Listening(Object manager) {
            this.manager = new WeakReference<>(manager);
        }

        @Override
        public boolean isInPlace() {
            Object target = manager.get();
            Object current = target == null ? null : listeners.get(target);
            // A mock has no listeners. A test's transaction has begun before any call.
            return (current == null || current instanceof WithWatcher) && WatchedSynchronizations.isInPlace();
        }

        @Override
        @SuppressWarnings("unchecked")
        public void install() {
            Object target = manager.get();
            if (target != null && listeners.get(target) instanceof Collection<?> own && !(own instanceof WithWatcher)) {
                listeners.set(target, new WithWatcher((Collection<TransactionExecutionListener>) own));
            }
            WatchedSynchronizations.putInPlace();
        }

        @Override
        public boolean isOrphan() {
            return manager.refersTo(null);
        }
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
