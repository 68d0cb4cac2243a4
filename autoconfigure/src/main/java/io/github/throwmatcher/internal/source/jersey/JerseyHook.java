package io.github.throwmatcher.internal.source.jersey;

import io.github.throwmatcher.internal.context.BeanHook;
import io.github.throwmatcher.internal.context.ContextHooks;
import io.github.throwmatcher.internal.core.BlindSpot;
import io.github.throwmatcher.internal.source.requests.RequestRecord;
import io.github.throwmatcher.internal.source.requests.Visit;
import io.github.throwmatcher.internal.support.ByName;
import java.util.Objects;
import org.springframework.util.ClassUtils;

/**
 * Records what a Jersey resource throws, also where an exception mapper makes a response of it. Jersey tells its
 * listeners of that. They are implemented by name, which spares the build a dependency.
 */
public final class JerseyHook implements BeanHook {

    private static final String SERVER = "org.glassfish.jersey.server.";

    @Override
    public void see(Object bean, String name) {
        if (ByName.extendsClass(bean, SERVER + "ResourceConfig")) {
            ClassLoader loader = bean.getClass().getClassLoader();
            Class<?> ofRequest = ClassUtils.resolveClassName(SERVER + "monitoring.RequestEventListener", loader);
            Class<?> ofApplication =
                    ClassUtils.resolveClassName(SERVER + "monitoring.ApplicationEventListener", loader);
            ByName.callWith(bean, "register", ByName.implement(ofApplication, (method, event) -> {
                RequestRecord record = method.equals("onRequest") ? Visit.request() : null;
                return record == null ? null : ByName.implement(ofRequest, step -> note(step, record));
            }));
        }
    }

    @Override
    public void broke(ContextHooks contextHooks, String bean, Throwable failure) {
        contextHooks.cannotSeeRequests(BlindSpot.ofBrokenHook("Jersey", failure));
    }

    private static void note(Object event, RequestRecord record) {
        if (ByName.call(event, "getType").toString().equals("ON_EXCEPTION")) {
            Throwable thrown = (Throwable) ByName.call(event, "getException");
            boolean isWrapper = thrown.getClass().getName().equals(SERVER + "internal.process.MappableException");
            record.raise(isWrapper ? Objects.requireNonNullElse(thrown.getCause(), thrown) : thrown);
        }
    }
}
