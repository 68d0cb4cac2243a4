package io.github.throwmatcher.internal.request.client.spring;

import io.github.throwmatcher.internal.capture.BlindSpot;
import io.github.throwmatcher.internal.capture.Running;
import io.github.throwmatcher.internal.context.BeanHook;
import io.github.throwmatcher.internal.context.Installation;
import io.github.throwmatcher.internal.request.RequestRecords;
import io.github.throwmatcher.internal.support.ByName;
import io.github.throwmatcher.internal.support.PrivateField;
import java.lang.reflect.Method;
import java.util.Collection;
import java.util.List;
import org.springframework.http.client.ClientHttpRequest;
import org.springframework.http.client.ClientHttpRequestInitializer;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** Lets Boot's TestRestTemplate announce its requests. It goes by names, since the class moved between 3.5 and 4. */
final class TestRestTemplateHook implements BeanHook {

    @Override
    public void see(Object bean, String name) {
        if (bean.getClass().getName().endsWith(".TestRestTemplate")
                && bean.getClass().getName().startsWith("org.springframework.boot.")) {
            Announcing.addTo(bean);
        }
    }

    @Override
    public void broke(Installation installation, String bean, Throwable failure) {
        installation.cannotSeeRequests(BlindSpot.ofBrokenHook("TestRestTemplate", failure));
    }

    /** Not an interceptor, which would put a buffering factory in the place of the template's own. */
    private static final class Announcing implements ClientHttpRequestInitializer {

        @SuppressWarnings("unchecked")
        static void addToTemplate(Object template) {
            ((List<ClientHttpRequestInitializer>) ByName.call(template, "getClientHttpRequestInitializers"))
                    .add(new Announcing());
        }

        static void addTo(Object client) {
            Object template = PrivateField.of(client.getClass(), "restTemplate").get(client);
            if (template == null) {
                return; // A mock.
            }
            addToTemplate(template);
            // withBasicAuth and its like build a new template from this builder.
            PrivateField field = PrivateField.of(client.getClass(), "builder");
            Object builder = field.require(client, Object.class);
            Class<?> customizer = ClassUtils.resolveClassName(
                    builder.getClass().getPackageName() + ".RestTemplateCustomizer",
                    builder.getClass().getClassLoader());
            Object customizing = ByName.implement(customizer, Announcing::addToTemplate);
            Method adding = ClassUtils.getMethod(builder.getClass(), "additionalCustomizers", Collection.class);
            field.set(client, ReflectionUtils.invokeMethod(adding, builder, List.of(customizing)));
        }

        /** While no assertion is open, the request goes as it is. */
        @Override
        public void initialize(ClientHttpRequest request) {
            if (!Running.captures().isEmpty()) {
                RequestRecords.announceOverNetwork(request.getHeaders()::set);
            }
        }
    }
}
