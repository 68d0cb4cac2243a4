package io.github.throwmatcher.autoconfigure;

import io.github.throwmatcher.internal.support.OwnClasses;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.support.AbstractBeanDefinition;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.context.annotation.ImportBeanDefinitionRegistrar;
import org.springframework.core.type.AnnotationMetadata;

/**
 * Keeps the application's post-processors off the starter's beans. An aspect whose pointcut matched one would change
 * what the application does or, since the classes are final, stop the context.
 */
final class UnadvisedRegistrar implements ImportBeanDefinitionRegistrar {

    private static final String HERE = UnadvisedRegistrar.class.getPackageName() + ".";

    @Override
    public void registerBeanDefinitions(AnnotationMetadata importer, BeanDefinitionRegistry registry) {
        for (String name : registry.getBeanDefinitionNames()) {
            if (registry.getBeanDefinition(name) instanceof AbstractBeanDefinition definition
                    && isOfStarter(definition)) {
                definition.setSynthetic(true);
            }
        }
    }

    private static boolean isOfStarter(BeanDefinition definition) {
        String origin =
                definition.getBeanClassName() != null ? definition.getBeanClassName() : definition.getFactoryBeanName();
        return origin != null && (OwnClasses.isInternal(origin) || origin.startsWith(HERE));
    }
}
