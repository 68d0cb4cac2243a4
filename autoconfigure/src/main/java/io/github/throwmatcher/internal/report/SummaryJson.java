package io.github.throwmatcher.internal.report;

import io.github.throwmatcher.internal.context.UnseenSource;
import io.github.throwmatcher.internal.support.ByName;
import io.github.throwmatcher.internal.support.Copies;
import java.lang.reflect.RecordComponent;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import net.minidev.json.parser.JSONParser;
import net.minidev.json.parser.ParseException;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.convert.ApplicationConversionService;
import org.springframework.boot.json.JsonWriter;
import org.springframework.core.ResolvableType;
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.util.Assert;

/**
 * Writes and reads a report in format 1. Each record is a JSON object with one field for each component. So a later release may add a
 * component to {@link RunReport} or to a record in it, and must not rename or drop one.
 */
public final class SummaryJson {

    /** {@link Names} are two fields: the component's own, and this one. */
    private static final String HAS_MORE = "moreTests";

    /** What stands in for the fields that an earlier release did not write. A list or a map is then empty, and a text is null. */
    private static final Map<String, Object> ABSENT = Map.of("module", "", "ended", Instant.EPOCH.toString());

    private SummaryJson() {}

    /** It writes maps, since the writer's way of declaring members differs between Boot 3 and 4. */
    public static String write(RunReport run) {
        Map<String, @Nullable Object> json = new LinkedHashMap<>(Map.of("version", 1));
        json.putAll(fieldsOf(run));
        return JsonWriter.standard().withNewLineAtEnd().writeToString(json);
    }

    /** JSON that is no report gives a {@link RuntimeException}. */
    public static RunReport read(String text) throws ParseException {
        Map<?, ?> json = (Map<?, ?>) new JSONParser(JSONParser.MODE_RFC4627).parse(text);
        Assert.isTrue(Integer.valueOf(1).equals(json.get("version")), "it is not of format 1");
        return (RunReport) toRecord(json, RunReport.class);
    }

    private static Map<String, @Nullable Object> fieldsOf(Object record) {
        Map<String, @Nullable Object> json = new LinkedHashMap<>();
        for (RecordComponent component : record.getClass().getRecordComponents()) {
            Object value = ByName.callWith(record, component.getName());
            json.put(component.getName(), value instanceof Names names ? names.list() : toJson(value));
            if (value instanceof Names names) {
                json.put(HAS_MORE, names.hasMore());
            }
        }
        return json;
    }

    private static @Nullable Object toJson(@Nullable Object value) {
        if (value instanceof List<?> list) {
            return list.stream().map(SummaryJson::toJson).toList();
        }
        if (value instanceof UnseenSource source) {
            return source.name();
        }
        if (value instanceof FindingKind kind) {
            return kind.word();
        }
        return value instanceof Record ? fieldsOf(value) : value instanceof Instant ? value.toString() : value;
    }

    private static Object toRecord(Map<?, ?> json, Class<?> type) {
        List<@Nullable Object> values = new ArrayList<>();
        for (RecordComponent component : type.getRecordComponents()) {
            Object value = json.containsKey(component.getName())
                    ? json.get(component.getName())
                    : ABSENT.get(component.getName());
            values.add(
                    component.getType() == Names.class
                            ? new Names(
                                    elementsOf(value).map(String::valueOf).toList(),
                                    Boolean.TRUE.equals(json.get(HAS_MORE)))
                            : fromJson(value, ResolvableType.forType(component.getGenericType())));
            Assert.isTrue(
                    values.get(values.size() - 1) != null
                            || component.getAnnotatedType().isAnnotationPresent(Nullable.class),
                    () -> "it has no " + component.getName());
        }
        return Copies.construct(type, values.toArray());
    }

    private static @Nullable Object fromJson(@Nullable Object value, ResolvableType type) {
        if (type.toClass() == List.class) {
            return elementsOf(value)
                    .map(element -> fromJson(element, type.getGeneric()))
                    .toList();
        }
        if (type.toClass() == UnseenSource.class) {
            return new UnseenSource(String.valueOf(value), "which are not followed");
        }
        if (type.toClass().isRecord()) {
            return toRecord((Map<?, ?>) Objects.requireNonNull(value), type.toClass());
        }
        Object present = value == null && type.toClass() == Map.class ? Map.of() : value;
        return ApplicationConversionService.getSharedInstance().convert(present, new TypeDescriptor(type, null, null));
    }

    private static Stream<?> elementsOf(@Nullable Object value) {
        return value instanceof List<?> list ? list.stream() : Stream.empty();
    }
}
