package io.github.throwmatcher.internal.support;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.util.ClassUtils;

/** Finds an exception's violations. Jakarta Validation is optional, so only {@link JakartaViolations} names its types. */
public final class Violations {

    static final boolean JAKARTA_PRESENT =
            ClassUtils.isPresent("jakarta.validation.ConstraintViolation", Violations.class.getClassLoader());

    private Violations() {}

    /** Those of the exception or, if it has none, of its first cause that has some. Sorted, since a validator gives them in any order. */
    public static List<Violation> in(Throwable exception) {
        for (Throwable link : Wrappers.chain(exception)) {
            List<Violation> found = Stream.concat(
                            JAKARTA_PRESENT ? JakartaViolations.in(link) : Stream.empty(), SpringViolations.in(link))
                    .sorted(Comparator.comparing(Violation::toString))
                    .toList();
            if (!found.isEmpty()) {
                return found;
            }
        }
        return List.of();
    }
}
