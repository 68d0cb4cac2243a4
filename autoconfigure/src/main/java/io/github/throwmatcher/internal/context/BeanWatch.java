package io.github.throwmatcher.internal.context;

import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.core.PriorityOrdered;

/**
 * Shows every bean of one context to the hooks. Post-processing alone would miss a bean that a test has replaced, and
 * any other that was registered as a finished object.
 */
public final class BeanWatch implements BeanPostProcessor, PriorityOrdered, SmartInitializingSingleton, DisposableBean {

    private final Set<String> seen = ConcurrentHashMap.newKeySet();
    private final ContextHooks contextHooks;
    private final ConfigurableListableBeanFactory beans;
    private final List<BeanHook> hooks;
    private volatile int singletons;

    public BeanWatch(ContextHooks contextHooks, ConfigurableListableBeanFactory beans, List<BeanHook> hooks) {
        this.contextHooks = contextHooks;
        this.beans = beans;
        this.hooks = hooks;
        seeRegistered();
    }

    /** After a test's spy has taken the bean's place, and ahead of any post-processor that would put a proxy there. */
    @Override
    public int getOrder() {
        return LOWEST_PRECEDENCE;
    }

    @Override
    public Object postProcessAfterInitialization(Object bean, String name) {
        seen.add(name);

        Object result = bean;
        for (BeanHook hook : hooks) {
            try {
                result = hook.standInFor(result);
            } catch (RuntimeException | LinkageError failure) {
                hook.broke(contextHooks, name, failure);
            }
        }
        see(result, name);
        return result;
    }

    @Override
    public void afterSingletonsInstantiated() {
        contextHooks.settings(); // A bad value is reported at the start, not in the first test.
        seeRegistered();
        hooks.forEach(hook -> guard(hook, hook::contextReady));
        contextHooks.temporary().add(new TemporaryHooks.Hook() {
            @Override
            public boolean isInPlace() {
                return beans.getSingletonCount() == singletons;
            }

            @Override
            public void install() {
                seeRegistered();
            }
        });
    }

    @Override
    public void destroy() {
        contextHooks.temporary().close();
        hooks.forEach(hook -> guard(hook, hook::contextClosed));
    }

    private void seeRegistered() {
        String[] names = beans.getSingletonNames();
        for (String name : names) {
            Object bean = !seen.contains(name) && beans.containsSingleton(name) ? beans.getSingleton(name) : null;
            if (bean != null && seen.add(name)) {
                see(bean, name);
            }
        }
        singletons = names.length;
    }

    private void see(Object bean, String name) {
        for (BeanHook hook : hooks) {
            try {
                hook.see(bean, name);
            } catch (RuntimeException | LinkageError failure) {
                hook.broke(contextHooks, name, failure);
            }
        }
    }

    private void guard(BeanHook hook, Runnable step) {
        try {
            step.run();
        } catch (RuntimeException | LinkageError failure) {
            hook.broke(contextHooks, "context", failure);
        }
    }
}
