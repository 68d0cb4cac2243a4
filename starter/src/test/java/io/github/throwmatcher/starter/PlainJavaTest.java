package io.github.throwmatcher.starter;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.rule.ThrowRule;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.util.ClassUtils;
import org.springframework.validation.BindException;

/** A project with the starter and nothing else: no Kotlin, and no Jakarta Validation. */
class PlainJavaTest {

    @Test
    void neitherLibraryComesWithTheStarter() {
        assertThat(List.of("kotlin.Unit", "jakarta.validation.Valid"))
                .noneMatch(type -> ClassUtils.isPresent(type, null));
    }

    @Test
    void theCompilerHasNoWarning(@TempDir Path directory) throws IOException {
        Path source = Files.writeString(directory.resolve("Use.java"), """
                import io.github.throwmatcher.ThrowMatcher;
                import io.github.throwmatcher.rule.ThrowRule;

                class Use {
                    Object use() {
                        ThrowMatcher.create().catchAndMatch(() -> {}, ThrowRule.violation("email"));
                        return ThrowMatcher.create().catchAndMatchAll(() -> {}, ThrowRule.anyException(), ThrowRule.anyException());
                    }
                }
                """);
        ByteArrayOutputStream output = new ByteArrayOutputStream();

        int status = ToolProvider.getSystemJavaCompiler()
                .run(
                        null,
                        output,
                        output,
                        "-Xlint:all,-path",
                        "-Werror",
                        "-proc:none",
                        "-cp",
                        System.getProperty("java.class.path"),
                        source.toString());

        assertThat(status).as(output.toString(StandardCharsets.UTF_8)).isZero();
    }

    @Test
    void aSpringValidatorsErrorIsStillAViolation() {
        BindException errors = new BindException("form", "form");
        errors.reject("duplicate");

        ThrowMatcher.create()
                .catchAndMatch(
                        () -> {
                            throw errors;
                        },
                        ThrowRule.violation("", "duplicate"));
        assertThat(ThrowRule.violation("email").unmetBy(errors)).isNotEmpty();
    }
}
