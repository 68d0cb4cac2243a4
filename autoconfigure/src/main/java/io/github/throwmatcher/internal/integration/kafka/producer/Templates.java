package io.github.throwmatcher.internal.integration.kafka.producer;

import io.github.throwmatcher.internal.capture.TrackedWork;
import io.github.throwmatcher.internal.reflect.Proxies;
import io.github.throwmatcher.internal.reflect.Spies;
import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import org.aopalliance.intercept.MethodInterceptor;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.kafka.core.KafkaTemplate;

/** Stands in for a {@link KafkaTemplate} bean, to learn what becomes of a send that fails. */
public final class Templates implements MethodInterceptor {

    private static final Set<String> SENDS = Set.of("send", "sendDefault");

    /** Whether the future of the send that this thread is making has been looked at. */
    private static final ThreadLocal<@Nullable AtomicBoolean> READ = new ThreadLocal<>();

    private Templates() {}

    public static Object standInFor(Object template) {
        if (!Proxies.canBeSubclassed(template.getClass())) {
            return template;
        }
        ProxyFactory proxy = new ProxyFactory(template);
        proxy.setProxyTargetClass(true);
        proxy.addAdvice(new Templates());
        return proxy.getProxy(template.getClass().getClassLoader());
    }

    /** Null unless the current thread is inside a send whose future will be watched. */
    static @Nullable BooleanSupplier wasRead() {
        AtomicBoolean read = READ.get();
        return read == null ? null : read::get;
    }

    @Override
    public @Nullable Object invoke(MethodInvocation call) throws Throwable {
        if (!SENDS.contains(call.getMethod().getName()) || !TrackedWork.threadHasOwner()) {
            return call.proceed();
        }
        AtomicBoolean read = new AtomicBoolean();
        AtomicBoolean outer = READ.get();
        READ.set(read);
        try {
            Object result = call.proceed();
            if (!(result instanceof CompletableFuture<?> springs) || Spies.isMockOrSpy(result)) {
                return result;
            }
            SendFuture<Object> watched = new SendFuture<>(read);
            watched.follow(springs);
            return watched;
        } catch (RuntimeException refused) {
            read.set(true);
            failIfReply(refused);
            throw refused;
        } finally {
            READ.set(outer);
        }
    }

    /** A listener's adapter sends the reply from a future's callback, and nobody reads what that throws. */
    private static void failIfReply(RuntimeException refused) {
        boolean isReply = Arrays.stream(new Throwable().getStackTrace())
                .anyMatch(frame -> frame.getMethodName().equals("sendResponse")
                        && frame.getClassName().endsWith(".MessagingMessageListenerAdapter"));
        if (isReply) {
            TrackedWork.failRunning(refused);
        }
    }
}
