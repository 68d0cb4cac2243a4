package io.github.throwmatcher.internal.run;

import io.github.throwmatcher.internal.report.BuildIndex;
import io.github.throwmatcher.internal.report.RunReport;
import io.github.throwmatcher.internal.report.SummaryJson;
import io.github.throwmatcher.internal.report.SummaryPage;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import net.minidev.json.parser.ParseException;

/** Writes this JVM's report as one JSON file and one page, and then the index of all the reports in that directory. */
final class SummaryFiles {
    private static final String PREFIX = "throwmatcher-";

    /** Forks share a directory, and forks in containers may even share a process id. */
    @SuppressWarnings("TimeInStaticInitializer") // The name has to stay the same from one run to the next.
    private static final String NAME = PREFIX
            + DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss-")
                    .withZone(ZoneOffset.UTC)
                    .format(Instant.now())
            + UUID.randomUUID().toString().substring(0, 8);

    private SummaryFiles() {}

    /** Returns lines for the console: where the pages are, or why there are none. */
    static List<String> write(RunReport run, String directory) {
        List<String> notices = new ArrayList<>();
        try {
            Path folder =
                    Files.createDirectories(Path.of(directory)).toAbsolutePath().normalize();
            replace(folder.resolve(NAME + ".json"), SummaryJson.write(run));
            notices.add("the report is in "
                    + replace(folder.resolve(NAME + ".html"), SummaryPage.of(List.of(run), List.of())));
            notices.addAll(writeIndex(folder));
        } catch (IOException | RuntimeException refused) {
            notices.add("warning: the report could not be written to throwmatcher.report-directory=" + directory + ": "
                    + refused);
        }
        return notices;
    }

    /** Each JVM has written its own file before it takes the lock, so the last one to write the index reads them all. */
    static List<String> writeIndex(Path folder) throws IOException {
        try (FileChannel lockFile = FileChannel.open(
                        folder.resolve(".index.lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
                FileLock lock = lockFile.lock();
                DirectoryStream<Path> files = Files.newDirectoryStream(folder, PREFIX + "*.json")) {
            List<RunReport> runs = new ArrayList<>();
            List<String> unreadable = new ArrayList<>();
            for (Path file : files) {
                try {
                    runs.add(SummaryJson.read(Files.readString(file)));
                } catch (IOException | ParseException | RuntimeException refused) {
                    unreadable.add(
                            file.getFileName() + " is left out of the index, since it is no report that can be read ("
                                    + refused.getClass().getSimpleName() + ")");
                }
            }
            Path index = replace(folder.resolve("index.html"), SummaryPage.of(BuildIndex.byModule(runs), unreadable));
            return Stream.concat(
                            unreadable.stream().map(warning -> "warning: " + warning),
                            Stream.of("the index of all runs is in " + index))
                    .toList();
        }
    }

    /** In one step, so that a JVM that is killed leaves no half of a file. */
    private static Path replace(Path file, String text) throws IOException {
        Path draft = file.resolveSibling("." + file.getFileName() + ".part");
        // Files.writeString would refuse a message that holds half of a surrogate pair.
        Files.write(draft, text.getBytes(StandardCharsets.UTF_8));
        return Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    }
}
