package io.github.throwmatcher.internal.context;

import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.core.PriorityOrdered;

/**
 * Shows every bean of one context to the hooks. Post-processing alone would miss a bean that a test has replaced, and any
 * other that was registered as a finished object.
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

    /** This runs after a test's spy has taken the bean's place, and ahead of any post-processor that would put a proxy there. */
    @Override
    public int getOrder() {
        return LOWEST_PRECEDENCE;
    }

    @Override
    public Object postProcessAfterInitialization(Object bean, String name) {
        seen.add(name);
        Object[] result = {bean};
        forEachHook(name, hook -> result[0] = hook.standInFor(result[0]));
        forEachHook(name, hook -> hook.see(result[0], name));
        return result[0];
    }

    @Override
    public void afterSingletonsInstantiated() {
        contextHooks.settings(); // A bad value is reported at the start, not in the first test.
        seeRegistered();
        forEachHook("context", BeanHook::contextReady);
        contextHooks.temporary().add(this, BeanWatch::seeRegistered);
    }

    @Override
    public void destroy() {
        contextHooks.temporary().close();
        forEachHook("context", BeanHook::contextClosed);
    }

    private void seeRegistered() {
        if (beans.getSingletonCount() == singletons) {
            return;
        }
        String[] names = beans.getSingletonNames();
        for (String name : names) {
            Object bean = !seen.contains(name) && beans.containsSingleton(name) ? beans.getSingleton(name) : null;
            if (bean != null && seen.add(name)) {
                forEachHook(name, hook -> hook.see(bean, name));
            }
        }
        singletons = names.length;
    }

    /** A hook that fails never stops the context. */
    private void forEachHook(String bean, Consumer<BeanHook> step) {
        for (BeanHook hook : hooks) {
            try {
                step.accept(hook);
            } catch (RuntimeException | LinkageError failure) {
                hook.broke(contextHooks, bean, failure);
            }
        }
    }
}
