package io.github.throwmatcher.internal.source.async;

import static io.github.throwmatcher.testing.Failures.failureOf;

import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.rule.Origin;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.annotation.AdviceMode;
import org.springframework.context.annotation.Configuration;
import org.springframework.scheduling.annotation.EnableAsync;
import org.springframework.test.context.junit.jupiter.SpringJUnitConfig;

@SpringJUnitConfig
class CreatedMatcherTest {

    @Test
    void heedsTheBlindSpotsOfTheTestsContextAsTheBeanDoes(@Autowired ThrowMatcher bean) {
        for (ThrowMatcher matcher : List.of(bean, ThrowMatcher.create())) {
            failureOf(() -> matcher.assertNothingThrown(() -> {})).hasFact("reason", "AspectJ");
            matcher.from(Origin.CALL, Origin.RESULT).assertNothingThrown(() -> {});
        }
    }

    @Configuration(proxyBeanMethods = false)
    @EnableAsync(mode = AdviceMode.ASPECTJ)
    static class App {}
}
