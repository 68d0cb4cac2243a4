package io.github.throwmatcher.internal.context;

import io.github.throwmatcher.internal.core.BlindSpot;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.aop.support.AopUtils;

/** Looks at each bean of a context, and hooks those of its kind. */
public interface BeanHook {

    /** Must call no method of a bean that is not its own: the bean may be a spy. */
    default void see(Object bean, String name) {}

    /** A hook that only matchers on a response need. */
    interface ForRequests extends BeanHook {

        @Override
        default void broke(ContextHooks contextHooks, String bean, Throwable failure) {
            contextHooks.cannotSeeRequests(BlindSpot.ofBrokenHook("the bean '" + bean + "'", failure));
        }
    }

    /**
     * Returns what is to take the place of a bean that cannot be hooked where it stands. It is asked when Spring has just
     * initialised the bean, and {@link #see} gets the result.
     */
    default Object standInFor(Object bean) {
        return bean;
    }

    /** Runs once all the context's singletons exist. */
    default void contextReady() {}

    default void contextClosed() {}

    /** Says which assertions fail now that this hook has. */
    default void broke(ContextHooks contextHooks, String bean, Throwable failure) {
        contextHooks.cannotFollowBackground(BlindSpot.ofBrokenHook("the bean '" + bean + "'", failure));
    }

    /** The object that holds a proxied bean's state. */
    static Object targetOf(Object bean) {
        Object target = AopUtils.isAopProxy(bean) ? AopProxyUtils.getSingletonTarget(bean) : null;
        return target == null ? bean : targetOf(target);
    }
}
