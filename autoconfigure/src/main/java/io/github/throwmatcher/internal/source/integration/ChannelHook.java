package io.github.throwmatcher.internal.source.integration;

import io.github.throwmatcher.internal.context.BeanHook;
import io.github.throwmatcher.internal.context.ContextHooks;
import io.github.throwmatcher.internal.context.TemporaryHooks;
import io.github.throwmatcher.internal.support.ByName;
import io.github.throwmatcher.internal.support.PrivateField;
import java.lang.ref.WeakReference;
import java.lang.reflect.Method;
import java.util.List;
import org.springframework.messaging.support.ChannelInterceptor;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** Gives each channel bean an {@link ErrorMessages} interceptor, for as long as an assertion or a watched test is open. */
public final class ChannelHook implements BeanHook {

    private static final String CHANNEL = "org.springframework.integration.channel.AbstractMessageChannel";

    private final ContextHooks contextHooks;

    public ChannelHook(ContextHooks contextHooks) {
        this.contextHooks = contextHooks;
    }

    /** Through the channel's own list, since a call of a spy's method would count as an interaction. A mock has no list. */
    @Override
    public void see(Object bean, String name) {
        Object channel = BeanHook.targetOf(bean);
        Object list = ByName.extendsClass(channel, CHANNEL)
                ? PrivateField.of(channel.getClass(), "interceptors").get(channel)
                : null;
        if (list != null) {
            contextHooks.temporary().add(new Intercepting(list, new ErrorMessages(name)));
        }
    }

    /** Ours is the first, since an interceptor may drop a message. */
    private static final class Intercepting implements TemporaryHooks.Hook {

        private final WeakReference<Object> list;
        private final ChannelInterceptor ours;
        private final List<?> present;
        private final Method add;
        private final Method remove;

        Intercepting(Object list, ChannelInterceptor ours) {
            this.list = new WeakReference<>(list);
            this.ours = ours;
            this.present = PrivateField.of(list.getClass(), "interceptors").require(list, List.class);
            this.add = ClassUtils.getMethod(list.getClass(), "add", int.class, ChannelInterceptor.class);
            this.remove = ClassUtils.getMethod(list.getClass(), "remove", ChannelInterceptor.class);
            ReflectionUtils.makeAccessible(add);
            ReflectionUtils.makeAccessible(remove);
        }

        @Override
        public boolean isInPlace() {
            return shows() || isOrphan();
        }

        @Override
        public void install() {
            call(add, 0, ours);
        }

        @Override
        public boolean shows() {
            return present.contains(ours);
        }

        @Override
        public void remove() {
            call(remove, ours);
        }

        @Override
        public boolean isOrphan() {
            return list.refersTo(null);
        }

        private void call(Method method, Object... arguments) {
            Object target = list.get();
            if (target != null) {
                ReflectionUtils.invokeMethod(method, target, arguments);
            }
        }
    }
}
