package io.github.throwmatcher.internal.bytecode;

import static org.assertj.core.api.Assertions.assertThat;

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
                assertThat(new ClassWeaver(classFile, Map.of(0, point)).weave("Bridge"))
                        .hasSizeGreaterThan(classFile.length);
            });
        }
    }
}
