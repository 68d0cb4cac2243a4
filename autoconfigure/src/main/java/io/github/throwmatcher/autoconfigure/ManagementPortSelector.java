package io.github.throwmatcher.autoconfigure;

import io.github.throwmatcher.internal.context.ContextHooks;
import io.github.throwmatcher.internal.context.SupportedVersions;
import java.lang.reflect.Method;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.ImportSelector;
import org.springframework.core.io.ResourceLoader;
import org.springframework.core.type.AnnotationMetadata;
import org.springframework.util.ReflectionUtils;

/**
 * Gives the server on Actuator's own port the filter too. That server has a child context, and takes no filter from its
 * parent. Actuator also imports this into the main context, where it adds nothing.
 */
final class ManagementPortSelector implements ImportSelector {

    private final ResourceLoader context;

    ManagementPortSelector(ResourceLoader context) {
        this.context = context;
    }

    @Override
    public String[] selectImports(AnnotationMetadata importer) {
        Method namespace = ReflectionUtils.findMethod(context.getClass(), "getServerNamespace");
        boolean isHookedChild = namespace != null
                && "management".equals(ReflectionUtils.invokeMethod(namespace, context))
                && context instanceof ApplicationContext child
                && !ContextHooks.in(child.getParent()).equals(ContextHooks.NONE);
        return isHookedChild && SupportedVersions.areMet()
                ? new String[] {ServletConfiguration.class.getName()}
                : new String[0];
    }
}
