package io.github.throwmatcher.internal.run;

import io.github.throwmatcher.internal.report.Summary;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.UUID;

/** Writes the summary of all this JVM's runs, as one JSON file and one page. */
final class SummaryFiles {

    /** Forks share a directory, and forks in containers may even share a process id. */
    @SuppressWarnings("TimeInStaticInitializer") // The name has to stay the same from one run to the next.
    private static final String NAME = "throwmatcher-%s-%s"
            .formatted(
                    DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss")
                            .withZone(ZoneOffset.UTC)
                            .format(Instant.now()),
                    UUID.randomUUID().toString().substring(0, 8));

    private SummaryFiles() {}

    /** Returns one line for the console: where the page is, or why there is none. */
    static String write(Summary summary, String directory) {
        try {
            Path folder =
                    Files.createDirectories(Path.of(directory)).toAbsolutePath().normalize();
            write(folder.resolve(NAME + ".json"), summary.toJson());
            return "the report is in " + write(folder.resolve(NAME + ".html"), summary.toHtml());
        } catch (IOException | RuntimeException refused) {
            return "warning: the report could not be written to throwmatcher.report-directory=" + directory + ": "
                    + refused;
        }
    }

    /** {@code Files.writeString} would refuse a message that holds half of a surrogate pair. */
    private static Path write(Path file, String text) throws IOException {
        return Files.write(file, text.getBytes(StandardCharsets.UTF_8));
    }
}
