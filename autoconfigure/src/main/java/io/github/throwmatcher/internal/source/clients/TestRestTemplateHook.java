package io.github.throwmatcher.internal.source.clients;

import io.github.throwmatcher.internal.context.BeanHook;
import io.github.throwmatcher.internal.core.Scope;
import io.github.throwmatcher.internal.source.requests.RequestRecords;
import io.github.throwmatcher.internal.support.ByName;
import io.github.throwmatcher.internal.support.PrivateField;
import io.github.throwmatcher.internal.support.Proxies;
import io.github.throwmatcher.internal.support.Spies;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ResponseEntity;
import org.springframework.http.client.ClientHttpRequest;
import org.springframework.http.client.ClientHttpRequestInitializer;

/** Lets Boot's TestRestTemplate announce its requests. It goes by names, since the class moved between 3.5 and 4. */
public final class TestRestTemplateHook implements BeanHook.ForRequests {

    /** One call of the client. It keeps the id of the request that was sent last, which ties the response to that request. */
    private static final class ClientCall {
        @Nullable
        String lastSent;
    }

    /** {@code withBasicAuth} and its like make a new client, from a builder that is out of reach. A proxy hooks each, and sees which response belongs to which request. */
    @Override
    public Object standInFor(Object bean) {
        if (!isClient(bean) || Spies.isMockOrSpy(bean)) {
            return bean;
        }
        Announcing.addTo(bean);
        return Proxies.ofSpring(bean, true, (method, arguments, original) -> {
            ClientCall sending = new ClientCall();
            try (Scope scope = Scope.about(sending)) {
                Object result = original.call();
                if (result instanceof ResponseEntity) {
                    RequestRecords.link(result, RequestRecords.find(sending.lastSent));
                }
                return result == null ? null : standInFor(result);
            }
        });
    }

    @Override
    public void see(Object bean, String name) {
        if (isClient(bean)) {
            Announcing.addTo(bean);
        }
    }

    private static boolean isClient(Object bean) {
        String name = bean.getClass().getName();
        return name.endsWith(".TestRestTemplate") && name.startsWith("org.springframework.boot.");
    }

    /**
     * Adds our header to each request. It is no interceptor, since one would put a buffering factory in the place of the
     * template's own.
     */
    private static final class Announcing implements ClientHttpRequestInitializer {

        @SuppressWarnings("unchecked")
        static void addTo(Object client) {
            Object template = PrivateField.read(client, "restTemplate");
            if (template != null) { // A mock has none.
                ((List<ClientHttpRequestInitializer>) ByName.call(template, "getClientHttpRequestInitializers"))
                        .add(new Announcing());
            }
        }

        /** While no assertion is open, the request goes as it is. */
        @Override
        public void initialize(ClientHttpRequest request) {
            if (RequestRecords.areAwaited()) {
                String id = RequestRecords.announceOverNetwork();
                request.getHeaders().set(RequestRecords.NETWORK_ID, id);
                Optional.ofNullable(Scope.find(ClientCall.class)).ifPresent(call -> call.lastSent = id);
            }
        }
    }
}
