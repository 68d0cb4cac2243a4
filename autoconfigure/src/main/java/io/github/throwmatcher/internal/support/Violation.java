package io.github.throwmatcher.internal.support;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One thing that validation found wrong.
 *
 * @param paths each way to name its place; the first is the fullest
 * @param constraint null for a binding error, and for that of a Spring {@code Validator}
 */
public record Violation(List<String> paths, @Nullable Constraint constraint, String message) {

    /**
     * A constraint's annotation.
     *
     * @param type null where Spring has kept only the simple name
     */
    public record Constraint(String name, @Nullable Class<?> type) {

        public boolean is(Class<?> annotation) {
            return type != null
                    ? type.equals(annotation)
                    : name.equals(annotation.getSimpleName()) && isConstraint(annotation);
        }

        private static boolean isConstraint(Class<?> annotation) {
            return Arrays.stream(annotation.getAnnotations())
                    .anyMatch(meta -> meta.annotationType().getName().equals("jakarta.validation.Constraint"));
        }
    }

    /** Jakarta Validation is optional, so only {@link JakartaViolations} names its types. */
    static final boolean JAKARTA_PRESENT = ByName.isPresent("jakarta.validation.ConstraintViolation");

    /** Those of the exception or, if it has none, of its first cause that has some. They are sorted, since a validator gives them in any order. */
    public static List<Violation> allIn(Throwable exception) {
        for (Throwable link : Wrappers.chain(exception)) {
            Stream<Violation> ofJakarta = JAKARTA_PRESENT ? JakartaViolations.in(link) : Stream.empty();
            List<Violation> found = Stream.concat(ofJakarta, SpringViolations.in(link))
                    .sorted(Comparator.comparing(Violation::toString))
                    .toList();
            if (!found.isEmpty()) {
                return found;
            }
        }
        return List.of();
    }

    /** Makes a violation of an object or inside it. If the object is a parameter, its name may be left out. */
    static Violation inside(@Nullable String parameter, String path, @Nullable Constraint constraint, String message) {
        return new Violation(
                parameter == null ? List.of(path) : List.of(join(parameter, path), path), constraint, message);
    }

    static String join(String outer, String inner) {
        return outer.isEmpty() || inner.isEmpty() || inner.startsWith("[") ? outer + inner : outer + "." + inner;
    }

    /** The shortest path that names something. */
    public String path() {
        String last = paths.get(paths.size() - 1);
        return last.isEmpty() || last.startsWith("[") ? paths.get(0) : last;
    }

    @Override
    public String toString() {
        return '"' + path() + "\" " + (constraint == null ? "" : "(@" + constraint.name() + ") ") + message;
    }
}
