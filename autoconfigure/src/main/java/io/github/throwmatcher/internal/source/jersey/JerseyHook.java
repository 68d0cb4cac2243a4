package io.github.throwmatcher.internal.source.jersey;

import io.github.throwmatcher.internal.bytecode.Advice;
import io.github.throwmatcher.internal.bytecode.Invocation;
import io.github.throwmatcher.internal.context.BeanHook;
import io.github.throwmatcher.internal.source.requests.RequestRecord;
import io.github.throwmatcher.internal.source.requests.SpringWeb;
import io.github.throwmatcher.internal.source.requests.Visit;
import io.github.throwmatcher.internal.support.ByName;
import io.github.throwmatcher.internal.support.PrivateField;
import io.github.throwmatcher.internal.support.WeakIdentityMap;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Records what a Jersey resource throws, also where an exception mapper makes a response of it. Jersey tells its
 * listeners of that. They are implemented by name, which spares the build a dependency.
 */
public final class JerseyHook implements BeanHook.ForRequests {

    private static final String SERVER = "org.glassfish.jersey.server.";

    /** Jersey may answer on any thread, and its request leads to the record there too. */
    private static final WeakIdentityMap<Object, RequestRecord> BY_REQUEST = new WeakIdentityMap<>();

    /** The logger of Jersey's responses. It is kept here, since {@code java.util.logging} would forget it together with its filter. */
    private @Nullable Logger responder;

    @Override
    public void see(Object bean, String name) {
        if (ByName.isA(bean, SERVER + "ResourceConfig")) {
            Class<?> ofRequest = ByName.classBeside(bean, SERVER + "monitoring.RequestEventListener");
            Class<?> ofApplication = ByName.classBeside(bean, SERVER + "monitoring.ApplicationEventListener");
            responder = Logger.getLogger(SERVER + "ServerRuntime$Responder");
            if (responder.getFilter() == null) {
                responder.setFilter(JerseyHook::hear);
            }
            ByName.callWith(bean, "register", ByName.implement(ofApplication, (method, event) -> {
                RequestRecord record = method.equals("onRequest") ? Visit.request() : null;
                if (record == null) {
                    return null;
                }
                BY_REQUEST.put(ByName.call(event, "getContainerRequest"), record);
                return ByName.implement(ofRequest, step -> note(step, record));
            }));
        }
    }

    /** Advice for the method that calls an exception mapper. Jersey only logs what that throws, and tells no listener. */
    public static Advice.@Nullable Exit mapping(Invocation call) {
        return onCaught(
                call,
                (record, crash) -> record.handlerCrashed(Objects.requireNonNullElse(record.first(), crash), crash));
    }

    /** Advice for the method that writes the body. Once a part of that has gone out, Jersey only logs what it throws. */
    public static Advice.@Nullable Exit writing(Invocation call) {
        return onCaught(call, (record, crash) -> {
            if (Boolean.TRUE.equals(ByName.call(call.argument(0, Object.class), "isCommitted"))
                    && !SpringWeb.saysThatTheClientHasGone(crash)) {
                record.crashed(crash);
            }
        });
    }

    private static Advice.@Nullable Exit onCaught(Invocation call, BiConsumer<RequestRecord, Throwable> listener) {
        Object processing = PrivateField.read(call.self(), "processingContext", Object.class);
        RequestRecord record = BY_REQUEST.get(ByName.call(processing, "request"));
        return record == null ? null : Advice.onCaught(caught -> listener.accept(record, unwrapped(caught)));
    }

    private static void note(Object event, RequestRecord record) {
        String step = ByName.call(event, "getType").toString();
        if (step.equals("ON_EXCEPTION")) {
            Throwable thrown = unwrapped((Throwable) ByName.call(event, "getException"));
            Throwable first = record.first();
            if (first != null
                    && ByName.call(event, "getExceptionCause").toString().equals("MAPPED_RESPONSE")) {
                record.handlerCrashed(first, thrown);
            }
            record.raise(thrown);
        } else if (step.equals("FINISHED")) {
            BY_REQUEST.remove(ByName.call(event, "getContainerRequest"));
        }
    }

    /** A matcher on a response has no agent. The two crashes that the advice would see are then heard in Jersey's log, which is not changed. */
    private static boolean hear(LogRecord line) {
        RequestRecord record = Visit.request();
        if (record != null && line.getThrown() != null && line.getLevel().equals(Level.SEVERE)) {
            Throwable crash = unwrapped(line.getThrown());
            Throwable first = record.first();
            if (first != null) {
                record.handlerCrashed(first, crash);
            } else if (!SpringWeb.saysThatTheClientHasGone(crash)) {
                record.crashed(crash);
            }
        }
        return true;
    }

    private static Throwable unwrapped(Throwable thrown) {
        boolean isWrapper = thrown.getClass().getName().equals(SERVER + "internal.process.MappableException");
        return isWrapper ? Objects.requireNonNullElse(thrown.getCause(), thrown) : thrown;
    }
}
