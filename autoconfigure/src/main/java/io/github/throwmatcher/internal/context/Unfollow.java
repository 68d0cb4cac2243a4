package io.github.throwmatcher.internal.context;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What {@code throwmatcher.unfollow} leaves out.
 *
 * @param classes the binary names of the classes whose work is treated as a library's own
 */
public record Unfollow(Set<Follow> sources, List<String> classes) {

    public static final String KEY = "throwmatcher.unfollow";

    static final Unfollow NOTHING = new Unfollow(Set.of(), List.of());

    private static final List<String> WORDS = List.of("threads", "kafka", "jms", "rabbit");

    static Unfollow parse(List<String> entries) {
        Set<Follow> sources = EnumSet.noneOf(Follow.class);
        List<String> classes = new ArrayList<>();
        for (String written : entries) {
            String entry = written.strip();
            if (WORDS.contains(entry.toLowerCase(Locale.ROOT))) {
                sources.add(Follow.valueOf(entry.toUpperCase(Locale.ROOT)));
            } else if (!entry.isEmpty()) {
                Class<?> type = Spelling.classNamed(entry).orElse(null);
                if (type == null) {
                    String meant = Spelling.nearestWordOrClass(entry, WORDS);
                    throw new IllegalArgumentException(
                            "'%s' has '%s', which is neither the whole name of a class nor one of %s; did you mean '%s'?"
                                    .formatted(KEY, entry, String.join(", ", WORDS), meant));
                }
                classes.add(type.getName());
            }
        }
        return new Unfollow(sources, classes);
    }

    /** The property as a user would write it to leave these classes out too. */
    public String lineWith(Stream<String> moreClasses) {
        return Stream.of(sources.stream().map(Follow::word), classes.stream(), moreClasses)
                .flatMap(entries -> entries)
                .distinct()
                .collect(Collectors.joining(",", KEY + "=", ""));
    }

    /** The entry that leaves this class out. A lambda or an anonymous class goes by the class around it. */
    public static String entryFor(Class<?> type) {
        return type.getName().replaceFirst("\\$[$\\d\\p{Ll}].*", "");
    }
}
