package io.github.throwmatcher.autoconfigure;

import io.github.throwmatcher.internal.context.ContextHooks;
import io.github.throwmatcher.internal.context.SupportedVersions;
import io.github.throwmatcher.internal.support.ByName;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.ImportSelector;
import org.springframework.core.io.ResourceLoader;
import org.springframework.core.type.AnnotationMetadata;
import org.springframework.util.ClassUtils;

/**
 * Gives the server on Actuator's own port the filter too. That server has a child context, and takes no filter from its
 * parent. Actuator also imports this into the main context, where it adds nothing.
 */
record ManagementPortSelector(ResourceLoader context) implements ImportSelector {

    @Override
    public String[] selectImports(AnnotationMetadata importer) {
        boolean isHookedChild = ClassUtils.hasMethod(context.getClass(), "getServerNamespace")
                && "management".equals(ByName.callWith(context, "getServerNamespace"))
                && context instanceof ApplicationContext child
                && !ContextHooks.in(child.getParent()).equals(ContextHooks.NONE);
        return isHookedChild && SupportedVersions.areMet()
                ? new String[] {ServletConfiguration.class.getName()}
                : new String[0];
    }
}
