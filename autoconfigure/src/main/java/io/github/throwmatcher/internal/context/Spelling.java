package io.github.throwmatcher.internal.context;

import io.github.throwmatcher.internal.support.ByName;
import io.github.throwmatcher.internal.support.EditDistance;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToIntFunction;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;
import org.springframework.util.Assert;
import org.springframework.util.StringUtils;

/** Refuses a key or a value that is not known, and names the nearest one that is. A typo must not turn a check off. */
final class Spelling {

    /** Builds commonly keep a dependency's version under such a key, and pass their properties on to the tests. */
    private static final String OF_BUILD = "version";

    private Spelling() {}

    /** Keys are compared as Spring binds them: without case, dashes, dots, underscores or a list's index. */
    static void checkKey(String key, List<String> known) {
        String word = key.substring(key.indexOf('.') + 1);
        String letters = lettersOf(word);
        Assert.isTrue(
                letters.equals(OF_BUILD)
                        || known.stream().map(Spelling::lettersOf).anyMatch(letters::equals),
                () -> "'%s' is not a property of ThrowMatcher; did you mean '%s.%s'?"
                        .formatted(key, ThrowMatcherProperties.PREFIX, nearest(word, known)));
    }

    static int indexOfValue(String key, String value, List<String> known) {
        String word = value.strip().toLowerCase(Locale.ROOT);
        Assert.isTrue(
                known.contains(word),
                () -> "'%s' has '%s', but knows only %s; did you mean '%s'?"
                        .formatted(key, value, String.join(", ", known), nearest(word, known)));
        return known.indexOf(word);
    }

    /** Finds a class by its name. A nested class may be written with dots, as in source code. */
    static Optional<Class<?>> classNamed(String name) {
        int dot = name.lastIndexOf('.');
        return ByName.find(name, null)
                .or(() -> dot < 0
                        ? Optional.empty()
                        : classNamed(name.substring(0, dot) + '$' + name.substring(dot + 1)));
    }

    /** Returns the nearest of the words and of the classes in the package that the entry names. */
    static String nearestWordOrClass(String entry, List<String> words) {
        List<String> known = new ArrayList<>(words);
        String itsPackage = entry.replaceFirst("(^|\\.)(\\p{Lu}.*|[^.]*)$", "");
        try {
            String files = "classpath*:" + itsPackage.replace('.', '/') + "/*.class";
            for (Resource file : itsPackage.isEmpty()
                    ? new Resource[0]
                    : new PathMatchingResourcePatternResolver().getResources(files)) {
                known.add(itsPackage + "." + StringUtils.stripFilenameExtension(String.valueOf(file.getFilename())));
            }
        } catch (IOException unreadable) {
            // The words are still a fair suggestion.
        }
        return Collections.min(known, Comparator.comparingInt(candidate -> EditDistance.between(entry, candidate)));
    }

    private static String lettersOf(String word) {
        return word.toLowerCase(Locale.ROOT).replaceAll("[\\[._]\\d+]?$|[-._]", "");
    }

    /** A word that is only the start of a longer one, or the other way round, is taken to mean that one. */
    private static String nearest(String word, List<String> known) {
        ToIntFunction<String> distance =
                other -> other.startsWith(word) || word.startsWith(other) ? 0 : EditDistance.between(word, other);
        return Collections.min(known, Comparator.comparingInt(distance));
    }
}
