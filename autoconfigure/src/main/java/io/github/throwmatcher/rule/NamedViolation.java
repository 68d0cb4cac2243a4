package io.github.throwmatcher.rule;

import io.github.throwmatcher.internal.support.EditDistance;
import io.github.throwmatcher.internal.support.Texts;
import io.github.throwmatcher.internal.support.Violation;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A violation that a rule asks for: by its path, and perhaps by its constraint or by a text in its message. */
record NamedViolation(
        String path,
        @Nullable Class<?> constraint,
        @Nullable String text) {

    private static final String NAME = "[\\p{L}_$][\\p{L}\\p{N}_$-]*+";
    private static final String INDEX = "\\[[^\\[\\]]*+]";
    private static final Pattern PATH = Pattern.compile("(?:(?:%1$s|%2$s)(?:\\.%1$s|%2$s)*+)?".formatted(NAME, INDEX));

    NamedViolation {
        if (!PATH.matcher(Arguments.present(path, "path")).matches()) {
            throw new IllegalArgumentException(
                    "'path' must be names joined by dots, with any index in brackets, as in items[0].name, or else \"\" for the whole object, but was "
                            + Words.value(path));
        }
    }

    boolean is(Violation violation) {
        Violation.Constraint actual = violation.constraint();
        return violation.paths().contains(path)
                && (constraint == null || (actual != null && actual.is(constraint)))
                && (text == null || violation.message().contains(text));
    }

    /** Says that none of these is the one, and which comes nearest. */
    String missingFrom(List<Violation> violations) {
        String missing = "there is no violation of " + this;
        for (Violation violation : violations) {
            if (violation.paths().contains(path)) {
                return missing + "; that path has " + Texts.clip(violation.toString())
                        + namesake(violation.constraint());
            }
        }
        return violations.stream()
                .filter(violation -> violation.paths().stream().anyMatch(this::isNear))
                .findFirst()
                .map(near -> missing + "; did you mean " + Words.value(near.path()) + "?")
                .orElse(missing);
    }

    @Override
    public String toString() {
        return Words.value(path)
                + (constraint == null ? "" : " by @" + constraint.getSimpleName())
                + (text == null ? "" : " with a message containing " + Words.value(text));
    }

    /** Several libraries have a {@code @NotNull}, and an IDE may import any of them. */
    private String namesake(Violation.@Nullable Constraint actual) {
        return constraint != null && actual != null && actual.name().equals(constraint.getSimpleName())
                ? ", which is not " + constraint.getName()
                : "";
    }

    /** The same but for a typing slip, an index, or a part at either end. */
    private boolean isNear(String actual) {
        String one = "." + path.replaceAll(INDEX, "").toLowerCase(Locale.ROOT) + ".";
        String other = "." + actual.replaceAll(INDEX, "").toLowerCase(Locale.ROOT) + ".";
        return !path.isEmpty()
                && !actual.isEmpty()
                && (one.contains(other)
                        || other.contains(one)
                        || EditDistance.between(one, other) <= Math.min(2, path.length() / 2));
    }
}
