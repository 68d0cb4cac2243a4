package io.github.throwmatcher.internal.report;

import io.github.throwmatcher.internal.context.UnseenSource;
import java.time.Instant;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import net.minidev.json.parser.JSONParser;
import net.minidev.json.parser.ParseException;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.json.JsonWriter;
import org.springframework.util.Assert;

/** Writes and reads a report in format 1. Later releases may add fields, and must not rename or drop one. */
public final class SummaryJson {
    private SummaryJson() {}

    /** From maps, since the writer's way of declaring members differs between Boot 3 and 4. */
    public static String write(RunReport run) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("version", 1);
        json.put("module", run.module());
        json.put("ended", run.ended().toString());
        json.put("watched", run.watched());
        json.put("classes", run.classes());
        json.put("unseen", run.unseen().stream().map(UnseenSource::name).toList());
        json.put("limits", run.limits());
        Stream<Finding> findings = Arrays.stream(FindingKind.values()).flatMap(kind -> run.findings(kind).stream());
        json.put("findings", findings.map(SummaryJson::write).toList());
        json.put("responses", run.responses().stream().map(SummaryJson::write).toList());
        json.put("warnings", run.warnings());
        return JsonWriter.standard().withNewLineAtEnd().writeToString(json);
    }

    /** A field that an earlier release did not write is empty. JSON that is no report gives a {@link RuntimeException}. */
    public static RunReport read(String text) throws ParseException {
        Fields json = new Fields((Map<?, ?>) new JSONParser(JSONParser.MODE_RFC4627).parse(text));
        Assert.isTrue(json.number("version") == 1, "it is not of format 1");
        return new RunReport(
                json.textOr("module", ""),
                Instant.parse(json.textOr("ended", Instant.EPOCH.toString())),
                json.number("watched"),
                json.counts("classes"),
                json.texts("unseen").stream()
                        .map(name -> new UnseenSource(name, "which are not followed"))
                        .toList(),
                json.texts("limits"),
                json.objects("findings").map(SummaryJson::readFinding).toList(),
                json.objects("responses").map(SummaryJson::readResponse).toList(),
                json.counts("warnings"));
    }

    private static Map<String, @Nullable Object> write(Finding finding) {
        Map<String, @Nullable Object> json = new LinkedHashMap<>();
        json.put("kind", finding.kind().word());
        json.put("count", finding.count());
        json.putAll(write(finding.exception(), finding.message()));
        json.put("source", finding.source());
        json.put("at", finding.at());
        Stream<Finding.Cause> causes = finding.causes().stream();
        json.put(
                "causes",
                causes.map(cause -> write(cause.exception(), cause.message())).toList());
        json.put("tests", finding.tests().list());
        json.put("moreTests", finding.tests().hasMore());
        json.put("violations", finding.violations());
        json.put("stackTrace", finding.stackTrace());
        json.put("allow", finding.allow());
        return json;
    }

    private static Map<String, @Nullable Object> write(ErrorResponse response) {
        Map<String, @Nullable Object> json = new LinkedHashMap<>();
        json.put("request", response.request());
        json.put("status", response.status());
        json.putAll(write(response.exception(), response.message()));
        json.put("count", response.count());
        json.put("tests", response.tests().list());
        json.put("moreTests", response.tests().hasMore());
        json.put("matcher", response.matcher());
        return json;
    }

    private static Map<String, @Nullable Object> write(@Nullable String exception, @Nullable String message) {
        Map<String, @Nullable Object> json = new LinkedHashMap<>();
        json.put("exception", exception);
        json.put("message", message);
        return json;
    }

    private static Finding readFinding(Fields json) {
        return new Finding(
                FindingKind.valueOf(json.textOr("kind", "").toUpperCase(Locale.ROOT)),
                json.number("count"),
                json.text("exception"),
                json.text("message"),
                json.textOr("source", ""),
                json.text("at"),
                json.objects("causes")
                        .map(cause -> new Finding.Cause(cause.textOr("exception", ""), cause.text("message")))
                        .toList(),
                json.texts("violations"),
                json.tests(),
                json.text("stackTrace"),
                json.text("allow"));
    }

    private static ErrorResponse readResponse(Fields json) {
        return new ErrorResponse(
                json.textOr("request", ""),
                (int) json.number("status"),
                json.textOr("exception", ""),
                json.text("message"),
                json.textOr("matcher", ""),
                json.number("count"),
                json.tests());
    }

    /** One JSON object. */
    private record Fields(Map<?, ?> values) {
        @Nullable
        String text(String name) {
            return (String) values.get(name);
        }

        String textOr(String name, String otherwise) {
            return Objects.requireNonNullElse(text(name), otherwise);
        }

        long number(String name) {
            return ((Number) Objects.requireNonNull(values.get(name), () -> "it has no " + name)).longValue();
        }

        List<String> texts(String name) {
            return elements(name).map(String::valueOf).toList();
        }

        Stream<Fields> objects(String name) {
            return elements(name).map(element -> new Fields((Map<?, ?>) element));
        }

        Map<String, Long> counts(String name) {
            Map<String, Long> counts = new TreeMap<>();
            if (values.get(name) instanceof Map<?, ?> entries) {
                entries.forEach((key, count) -> counts.put(String.valueOf(key), ((Number) count).longValue()));
            }
            return counts;
        }

        Names tests() {
            return new Names(texts("tests"), Boolean.TRUE.equals(values.get("moreTests")));
        }

        private Stream<?> elements(String name) {
            return values.get(name) instanceof List<?> list ? list.stream() : Stream.empty();
        }
    }
}
