package io.github.throwmatcher.internal.bytecode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.github.throwmatcher.internal.run.TestLibraries;
import io.github.throwmatcher.internal.source.HookPoints;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.core.io.ClassPathResource;

/** An optional hook point fails in silence, so each is held against its library's real class file. */
class HookPointsTest {
    @Test
    void eachPointNamesAMethodThatItsLibraryHas() throws IOException {
        List<URL> jars = new ArrayList<>();
        try (DirectoryStream<Path> copied = Files.newDirectoryStream(Path.of("target/libraries"))) {
            for (Path jar : copied) {
                jars.add(jar.toUri().toURL());
            }
        }
        List<HookPoint> points = Stream.concat(HookPoints.all().stream(), TestLibraries.points().stream())
                .filter(HookPoint::isOptional)
                .toList();

        try (URLClassLoader libraries =
                new URLClassLoader(jars.toArray(URL[]::new), getClass().getClassLoader())) {
            assertThat(points).hasSizeGreaterThan(30).allSatisfy(point -> {
                byte[] classFile = new ClassPathResource(point.className().replace('.', '/') + ".class", libraries)
                        .getContentAsByteArray();
                HookPoint required =
                        new HookPoint(point.className(), point.method(), point.advice(), point.inside(), false);
                assertThat(new ClassWeaver(classFile, Map.of(0, required)).weave("Bridge"))
                        .hasSizeGreaterThan(classFile.length);
            });
        }
    }

    @Test
    void optionalPointThatALibraryLacksLeavesTheOthersWoven() throws IOException {
        byte[] classFile = JdkAccess.bytesOf(Opener.class);
        HookPoint present = new HookPoint(Opener.class.getName(), "apply", call -> null);
        HookPoint optional = new HookPoint(Opener.class.getName(), "removed", call -> null, null, true);
        HookPoint required = new HookPoint(Opener.class.getName(), "removed", call -> null);

        assertThat(new ClassWeaver(classFile, Map.of(0, present, 1, optional)).weave("Bridge"))
                .isEqualTo(new ClassWeaver(classFile, Map.of(0, present)).weave("Bridge"));
        assertThatIllegalStateException()
                .isThrownBy(() -> new ClassWeaver(classFile, Map.of(0, present, 1, required)).weave("Bridge"))
                .withMessageContaining("there is no method");
    }
}
