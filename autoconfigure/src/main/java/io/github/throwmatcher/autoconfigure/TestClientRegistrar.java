package io.github.throwmatcher.autoconfigure;

import io.github.throwmatcher.internal.source.CustomizerFactory;
import org.springframework.beans.factory.FactoryBean;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.context.annotation.ImportBeanDefinitionRegistrar;
import org.springframework.core.ResolvableType;
import org.springframework.core.type.AnnotationMetadata;

/** Boot's customizers of test clients moved between 3.5 and 4, so they are found by name. */
record TestClientRegistrar(ClassLoader classLoader) implements ImportBeanDefinitionRegistrar {

    @Override
    public void registerBeanDefinitions(AnnotationMetadata importer, BeanDefinitionRegistry registry) {
        for (CustomizerFactory.Client client : CustomizerFactory.Client.values()) {
            Class<?> customizer = client.customizer(classLoader).orElse(null);
            if (customizer != null) {
                RootBeanDefinition definition = new RootBeanDefinition(CustomizerFactory.class);
                definition.getConstructorArgumentValues().addIndexedArgumentValue(0, client);
                definition.getConstructorArgumentValues().addIndexedArgumentValue(1, customizer);
                // The attribute saves an early instance. Only the target type survives ahead-of-time processing.
                definition.setAttribute(FactoryBean.OBJECT_TYPE_ATTRIBUTE, customizer);
                definition.setTargetType(ResolvableType.forClassWithGenerics(CustomizerFactory.class, customizer));
                registry.registerBeanDefinition("throwMatcher" + customizer.getSimpleName(), definition);
            }
        }
    }
}
