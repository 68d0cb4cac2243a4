package io.github.throwmatcher.starter;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.rule.Origin;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.opentest4j.TestAbortedException;
import org.springframework.test.web.servlet.MvcResult;
import org.springframework.util.Assert;
import org.springframework.util.ClassUtils;

class PassingPathTest {

    public static class Passing implements Callable<Throwable> {
        @Override
        public Throwable call() {
            ThrowMatcher matcher = ThrowMatcher.create().from(Origin.CALL, Origin.RESULT);
            matcher.assertNothingThrown(() -> "text");
            matcher.assertNothingThrown(() -> CompletableFuture.completedStage(1));
            return matcher.catchAndMatch(() -> Integer.parseInt("x"), NumberFormatException.class, "input \\w+");
        }
    }

    @Test
    void withoutTheBackgroundItNeedsNoAgentNoAssertJAndNoApplicationContext() throws Exception {
        URL[] jars = Stream.of(
                        Passing.class, ThrowMatcher.class, Assert.class, TestAbortedException.class, MvcResult.class)
                .map(type -> type.getProtectionDomain().getCodeSource().getLocation())
                .toArray(URL[]::new);
        try (URLClassLoader bare = new URLClassLoader(jars, ClassLoader.getPlatformClassLoader())) {
            Callable<?> passing = (Callable<?>)
                    bare.loadClass(Passing.class.getName()).getConstructor().newInstance();

            assertThat(ClassUtils.isPresent("org.assertj.core.api.Assertions", bare))
                    .isFalse();
            assertThat(passing.call()).isInstanceOf(NumberFormatException.class);
        }
    }
}
