package io.github.throwmatcher.autoconfigure;

import io.github.throwmatcher.internal.context.SettingsReader;
import org.springframework.context.annotation.Condition;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.core.type.AnnotatedTypeMetadata;

/** Reads {@code throwmatcher.enabled} as Spring binds any boolean. {@code @ConditionalOnProperty} takes "on" for false. */
final class EnabledCondition implements Condition {

    @Override
    public boolean matches(ConditionContext context, AnnotatedTypeMetadata metadata) {
        return SettingsReader.of(context.getEnvironment()).isEnabled();
    }
}
