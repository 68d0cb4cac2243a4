package io.github.throwmatcher.internal.source.jms;

import io.github.throwmatcher.internal.core.Scope;
import io.github.throwmatcher.internal.source.messages.Delivery;
import io.github.throwmatcher.internal.support.PrivateField;
import io.github.throwmatcher.internal.support.Proxies;
import jakarta.jms.JMSException;
import jakarta.jms.Session;
import java.lang.reflect.Method;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.jms.listener.AbstractMessageListenerContainer;
import org.springframework.jms.listener.AbstractPollingMessageListenerContainer;
import org.springframework.transaction.PlatformTransactionManager;

/**
 * A listener that has returned is not done until its transaction has committed, which may still fail. This keeps the
 * delivery open on the listener's thread until then.
 */
final class Commits {

    private static final PrivateField MANAGER =
            PrivateField.of(AbstractPollingMessageListenerContainer.class, "transactionManager");
    private static final Set<String> ENDINGS = Set.of("commit", "rollback", "close");

    private static final ThreadLocal<@Nullable Pending> PENDING = new ThreadLocal<>();

    /** The session that last passed a question on to the provider's. A cache may lie around it, so identity does not tell. */
    private static final ThreadLocal<@Nullable Object> LAST_ASKED = new ThreadLocal<>();

    /**
     * A delivery whose listener has returned, and whose transaction is still open.
     *
     * @param committer the session or the transaction manager that is going to end it
     */
    private record Pending(Delivery delivery, Object committer) {}

    /** Marks the proxy on a container's transaction manager. */
    public interface Watched {}

    private Commits() {}

    static void hook(AbstractMessageListenerContainer any) {
        if (any instanceof AbstractPollingMessageListenerContainer container
                && MANAGER.get(container) instanceof PlatformTransactionManager own
                && !(own instanceof Watched)) {
            container.setTransactionManager(Proxies.ofSpring(
                    own, false, (method, arguments, original) -> around(own, method, original), Watched.class));
        }
    }

    /** Returns false if no commit that can be seen will follow, so that the delivery has to be ended now. */
    static boolean await(Delivery delivery, AbstractMessageListenerContainer container, Session session) {
        Object committer = container instanceof AbstractPollingMessageListenerContainer
                        && MANAGER.get(container) instanceof PlatformTransactionManager manager
                ? (manager instanceof Watched ? AopProxyUtils.getSingletonTarget(manager) : null)
                : watchOf(session);
        if (committer != null) {
            PENDING.set(new Pending(delivery, committer));
        }
        return committer != null;
    }

    /** Runs any method of a watched session or manager. */
    static @Nullable Object around(Object committer, Method method, Proxies.Original original) throws Throwable {
        if (method.getName().equals("getTransacted")) {
            LAST_ASKED.set(committer);
        }
        Pending pending = PENDING.get();
        if (pending == null || !pending.committer().equals(committer) || !endsTransaction(method)) {
            return original.call();
        }
        PENDING.remove();
        try (Scope ofSender = pending.delivery().enter()) {
            return original.call();
        } catch (Throwable failure) {
            pending.delivery().fail(failure);
            throw failure;
        } finally {

            pending.delivery().end();
        }
    }

    private static @Nullable Object watchOf(Session session) {
        try {
            LAST_ASKED.remove();
            return session.getTransacted() ? LAST_ASKED.get() : null;
        } catch (JMSException closed) {
            return null;
        } finally {
            LAST_ASKED.remove();
        }
    }

    static boolean endsTransaction(Method method) {
        return ENDINGS.contains(method.getName());
    }
}
