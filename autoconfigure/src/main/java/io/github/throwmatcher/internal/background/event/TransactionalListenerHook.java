package io.github.throwmatcher.internal.background.event;

import io.github.throwmatcher.internal.capture.Capture;
import io.github.throwmatcher.internal.capture.Raised;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ApplicationEvent;
import org.springframework.context.ApplicationListener;
import org.springframework.context.support.AbstractApplicationContext;
import org.springframework.transaction.event.TransactionPhase;
import org.springframework.transaction.event.TransactionalApplicationListener;

/** Records the exceptions of listeners that run after a transaction has ended, which Spring only logs. */
public final class TransactionalListenerHook implements SmartInitializingSingleton {

    private final ApplicationContext context;

    public TransactionalListenerHook(ApplicationContext context) {
        this.context = context;
    }

    /** Spring's processor of listener methods is registered before any auto-configuration, so it has run by now. */
    @Override
    public void afterSingletonsInstantiated() {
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

    private record Recording(TransactionalApplicationListener<?> listener)
            implements TransactionalApplicationListener.SynchronizationCallback {

        @Override
        public void postProcessEvent(ApplicationEvent event, @Nullable Throwable failure) {
            Capture capture = Capture.current();
            if (failure != null && capture != null) {
                capture.raise(Raised.inBackground(failure, this, false));
            }
        }

        @Override
        public String toString() {
            return "the " + listener.getTransactionPhase() + " listener " + listener.getListenerId();
        }
    }
}
