package io.github.throwmatcher.starter;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** An example in the manual has to stand, word for word, in a test that the build runs. */
class ManualTest {

    private static final Path ROOT = Path.of("..");
    private static final Pattern BLOCK = Pattern.compile("(?s)```(?:java|kotlin)\n(.*?)```");
    private static final Pattern JAVA_COLUMN = Pattern.compile("(?m)^\\|.*\\| `([^`]*;)` \\|$");
    private static final Pattern LINK = Pattern.compile("]\\(([^)#:]+)[^):]*\\)");

    static Stream<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
            return Stream.concat(
                    Stream.of(ROOT.resolve("README.md")),
                    docs.filter(file -> file.toString().endsWith(".md")).sorted().toList().stream());
        }
    }

    @Test
    void everyExampleStandsInATest() throws IOException {
        String tests = testSources();
        List<String> examples =
                pages().map(ManualTest::read).flatMap(ManualTest::examplesIn).toList();

        assertThat(examples).hasSizeGreaterThan(50);
        assertThat(examples)
                .filteredOn(example -> !tests.contains(compact(example).replaceAll(";$", "")))
                .isEmpty();
    }

    @ParameterizedTest
    @MethodSource("pages")
    void everyLinkLeadsSomewhere(Path page) {
        assertThat(LINK.matcher(read(page)).results().map(link -> page.resolveSibling(link.group(1))))
                .allMatch(Files::exists);
    }

    /** A blank line in a block separates parts that need not be neighbours in the test. */
    private static Stream<String> examplesIn(String page) {
        return Stream.concat(
                BLOCK.matcher(page)
                        .results()
                        .flatMap(block -> Arrays.stream(block.group(1).split("\n\n"))),
                JAVA_COLUMN.matcher(page).results().map(cell -> cell.group(1)));
    }

    private static String testSources() throws IOException {
        StringBuilder sources = new StringBuilder();
        for (String folder : List.of("starter/src", "sample-app/mvc/src/test", "sample-app/webflux/src/test")) {
            try (Stream<Path> files = Files.walk(ROOT.resolve(folder))) {
                files.filter(file -> file.toString().matches(".*Test\\.(java|kt)"))
                        .forEach(file -> sources.append(compact(read(file))));
            }
        }
        return sources.toString();
    }

    private static String compact(String code) {
        return code.replaceAll("(?m)(^|\\s)//.*", "").replaceAll("\\s", "");
    }

    private static String read(Path file) {
        try {
            return Files.readString(file).replace("\r\n", "\n");
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }
}
