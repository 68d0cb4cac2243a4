package io.github.throwmatcher.autoconfigure;

import io.github.throwmatcher.internal.context.EmptyContexts;
import java.util.List;
import org.springframework.aot.AotDetector;
import org.springframework.beans.factory.annotation.AnnotatedGenericBeanDefinition;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.Configuration;
import org.springframework.test.context.ContextConfigurationAttributes;
import org.springframework.test.context.ContextCustomizer;
import org.springframework.test.context.ContextCustomizerFactory;
import org.springframework.test.context.MergedContextConfiguration;
import org.springframework.util.ClassUtils;

/** Auto-configuration alone reaches only {@code @SpringBootTest}. This brings it to slices and plain Spring tests. */
final class EveryContextCustomizerFactory implements ContextCustomizerFactory {

    @Override
    public ContextCustomizer createContextCustomizer(
            Class<?> testClass, List<ContextConfigurationAttributes> attributes) {
        return new Importing();
    }

    /** All instances are equal, so test classes share contexts just as they did. */
    private record Importing() implements ContextCustomizer {
        @Override
        public void customizeContext(ConfigurableApplicationContext context, MergedContextConfiguration configuration) {
            if (!configuration.hasResources()
                    && configuration.getContextInitializerClasses().isEmpty()) {
                EmptyContexts.add(context);
            }
            boolean hasAot = ClassUtils.isPresent("org.springframework.aot.AotDetector", context.getClassLoader());
            if (!(hasAot && AotDetector.useGeneratedArtifacts())
                    && context.getBeanFactory() instanceof BeanDefinitionRegistry registry) {
                registry.registerBeanDefinition(
                        Importer.class.getName(), new AnnotatedGenericBeanDefinition(Importer.class));
            }
        }
    }

    @Configuration(proxyBeanMethods = false)
    @Conditional(EnabledCondition.class)
    @ImportAutoConfiguration(ThrowMatcherAutoConfiguration.class)
    static final class Importer {}
}
