package io.github.throwmatcher.autoconfigure;

import io.github.throwmatcher.internal.context.SupportedVersions;
import io.github.throwmatcher.internal.core.DebugLog;
import java.util.stream.Stream;
import org.springframework.context.annotation.ImportSelector;
import org.springframework.core.type.AnnotationMetadata;

/** Picks the configurations of the hooks: all of them, or none on a Spring that is too old for them. */
final class HookSelector implements ImportSelector {

    @Override
    public String[] selectImports(AnnotationMetadata importer) {
        if (!SupportedVersions.areMet()) {
            DebugLog.skipped("anything", SupportedVersions.shortfall());
            return new String[0];
        }
        return Stream.of(
                        HookConfiguration.class,
                        ServletConfiguration.class,
                        MvcConfiguration.class,
                        ReactiveConfiguration.class,
                        GraphQlConfiguration.class,
                        TestClientRegistrar.class,
                        UnadvisedRegistrar.class)
                .map(Class::getName)
                .toArray(String[]::new);
    }
}
