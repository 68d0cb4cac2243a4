package io.github.throwmatcher.starter;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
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
    private static final Pattern LINK = Pattern.compile("]\\(([^)#:]*)(?:#([^)]+))?\\)");
    private static final Pattern HEADING = Pattern.compile("(?m)^#+ (.*)$");
    private static final Pattern HEADLINE =
            Pattern.compile("\"((?:An?|The|Nothing|Timed|Interrupted|Background) [^\"]*)\"");

    /** Any import but those of the examples' own classes, and of the package that the Kotlin page imports whole. */
    private static final Pattern IMPORT =
            Pattern.compile("(?m)^import (?!.*(?:com\\.example|throwmatcher\\.kotlin)).*\\.(\\w+);?$");

    private static final List<Source> TESTS = Stream.of(
                    "starter/src", "sample-app/mvc/src/test", "sample-app/webflux/src/test")
            .flatMap(folder -> filesIn(folder, ".*Test\\.(java|kt)"))
            .map(ManualTest::read)
            .map(text -> new Source(text, compact(text)))
            .toList();

    private record Source(String text, String compacted) {

        boolean holds(String example) {
            return compacted.contains(compact(example).replaceAll(";$", ""));
        }

        List<String> importsFor(String example) {
            String code = example.replaceAll("\"[^\"]*\"|//.*", "");
            return IMPORT.matcher(text)
                    .results()
                    .filter(line -> Pattern.compile("(?<![.\\w])" + line.group(1) + "\\b")
                            .matcher(code)
                            .find())
                    .map(line -> line.group())
                    .toList();
        }
    }

    static Stream<Path> pages() {
        return Stream.concat(Stream.of(ROOT.resolve("README.md")), filesIn("docs", ".*\\.md"));
    }

    @Test
    void everyExampleStandsInATest() {
        List<String> examples =
                pages().map(ManualTest::read).flatMap(ManualTest::examplesIn).toList();

        assertThat(examples).hasSizeGreaterThan(50);
        assertThat(examples)
                .filteredOn(example -> TESTS.stream().noneMatch(test -> test.holds(example)))
                .isEmpty();
    }

    @ParameterizedTest
    @MethodSource("pages")
    void aPageStatesTheImportsOfItsExamples(Path page) {
        String text = read(page);

        assertThat(examplesIn(text))
                .filteredOn(example -> TESTS.stream()
                        .filter(test -> test.holds(example))
                        .noneMatch(test -> test.importsFor(example).stream().allMatch(text::contains)))
                .isEmpty();
    }

    @ParameterizedTest
    @MethodSource("pages")
    void everyLinkLeadsSomewhere(Path page) {
        LINK.matcher(read(page)).results().forEach(link -> {
            Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
            assertThat(target).exists();
            if (link.group(2) != null) {
                assertThat(headingsOf(target).map(ManualTest::anchor)).contains(link.group(2));
            }
        });
    }

    @Test
    void aSearchForAReportsHeadlineFindsItsSection() {
        List<String> headlines = filesIn(
                        "autoconfigure/src/main/java/io/github/throwmatcher/internal/report", ".*Reports?\\.java")
                .flatMap(file -> HEADLINE.matcher(read(file)).results())
                .map(literal -> literal.group(1))
                .toList();

        assertThat(headlines).hasSizeGreaterThan(10);
        assertThat(String.join(
                        "\n",
                        headingsOf(ROOT.resolve("docs/troubleshooting.md")).toList()))
                .contains(headlines);
    }

    /** A blank line in a block separates parts that need not be neighbours in the test. Nor need imports be. */
    private static Stream<String> examplesIn(String page) {
        return Stream.concat(
                BLOCK.matcher(page)
                        .results()
                        .flatMap(block -> Arrays.stream(block.group(1).split("\n\n|\n(?=import )"))),
                JAVA_COLUMN.matcher(page).results().map(cell -> cell.group(1)));
    }

    private static Stream<String> headingsOf(Path page) {
        return HEADING.matcher(read(page)).results().map(heading -> heading.group(1));
    }

    private static String anchor(String heading) {
        return heading.toLowerCase(Locale.ROOT).replaceAll("[^\\w -]", "").replace(' ', '-');
    }

    private static Stream<Path> filesIn(String folder, String pattern) {
        try (Stream<Path> files = Files.walk(ROOT.resolve(folder))) {
            return files.filter(file -> file.toString().matches(pattern)).sorted().toList().stream();
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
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
