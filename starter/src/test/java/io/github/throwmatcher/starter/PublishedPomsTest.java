package io.github.throwmatcher.starter;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Gradle takes the highest version that any POM asks for, so a newer one here would upgrade the user's tests. */
class PublishedPomsTest {

    private static final Pattern DEPENDENCY = Pattern.compile(
            "<dependency>\\s*<groupId>.*</groupId>\\s*<artifactId>(.*)</artifactId>\\s*<version>(.*)</version>");

    @Test
    void starterAsksOnlyForTheVersionsOfBoot340() throws IOException {
        assertThat(dependenciesOf("starter"))
                .filteredOn(dependency -> !dependency.startsWith("throwmatcher-"))
                .containsExactly("spring-boot-starter-test:3.4.0", "byte-buddy-agent:1.15.10", "jspecify:1.0.0");
    }

    @Test
    void autoConfigurationAsksForNothing() throws IOException {
        assertThat(dependenciesOf("autoconfigure")).isEmpty();
    }

    private static List<String> dependenciesOf(String module) throws IOException {
        String pom = Files.readString(Path.of("..", module, "target", ".flattened-pom.xml"));
        assertThat(pom).doesNotContain("<parent>", "<dependencyManagement>");
        return DEPENDENCY
                .matcher(pom)
                .results()
                .map(each -> each.group(1) + ":" + each.group(2))
                .toList();
    }
}
