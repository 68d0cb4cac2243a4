package io.github.throwmatcher.internal.report;

import io.github.throwmatcher.internal.context.UnseenSource;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.json.JsonWriter;

/** The summary in format 1, for tools. Later releases may add fields, and must not rename or drop one. */
final class SummaryJson {

    private SummaryJson() {}

    /** From maps, since the writer's way of declaring members differs between Boot 3 and 4. */
    static String of(Summary summary) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("version", 1);
        json.put("watched", summary.watched());
        json.put("unseen", summary.unseen().stream().map(UnseenSource::name).toList());
        json.put("limits", summary.limits());
        json.put(
                "findings",
                Arrays.stream(FindingKind.values())
                        .flatMap(kind -> summary.groups(kind).stream())
                        .map(SummaryJson::finding)
                        .toList());
        return JsonWriter.standard().withNewLineAtEnd().writeToString(json);
    }

    private static Map<String, @Nullable Object> finding(Group group) {
        Map<String, @Nullable Object> json = new LinkedHashMap<>();
        json.put("kind", group.finding().kind().word());
        json.put("count", group.count());
        json.put("exception", group.finding().exception());
        json.put("message", group.finding().message());
        json.put("source", group.place());
        json.put("tests", group.tests().list());
        json.put("moreTests", group.tests().hasMore());
        json.put("violations", group.details().violations());
        json.put("stackTrace", group.details().stackTrace());
        json.put("allow", group.details().allow());
        return json;
    }
}
