package io.github.throwmatcher.rule;

import io.github.throwmatcher.internal.support.Texts;
import io.github.throwmatcher.internal.support.Violation;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * All of a rule's steps about violations, as one check, so that their order does not matter.
 *
 * @param start where that is {@code anyOf}, the alternatives that match have named their violations too
 * @param noOthers whether each violation has to be one of those named
 */
record ViolationsCheck(Start start, List<NamedViolation> named, boolean noOthers) implements Check<Throwable> {

    private static final int MOST_SHOWN = 10;

    ViolationsCheck and(NamedViolation another) {
        return new ViolationsCheck(
                start, Stream.concat(named.stream(), Stream.of(another)).toList(), noOthers);
    }

    ViolationsCheck andNoOthers() {
        return new ViolationsCheck(start, named, true);
    }

    @Override
    public void examine(Throwable exception, List<String> unmet) {
        Check.reading(
                "reading its violations",
                () -> Violation.allIn(exception),
                unmet,
                all -> compare(exception, all, unmet));
    }

    private void compare(Throwable exception, List<Violation> violations, List<String> unmet) {
        if (violations.isEmpty()) {
            unmet.add("neither it nor any cause has violations");
            return;
        }
        for (NamedViolation wanted : named) {
            if (violations.stream().noneMatch(wanted::is)) {
                unmet.add(wanted.missingFrom(violations));
            }
        }
        if (noOthers) {
            List<NamedViolation> all = allNamedFor(exception).toList();
            violations.stream()
                    .filter(violation -> all.stream().noneMatch(wanted -> wanted.is(violation)))
                    .limit(MOST_SHOWN)
                    .forEach(other -> unmet.add("there is another violation: " + Texts.clip(other.toString())));
        }
    }

    Stream<NamedViolation> allNamedFor(Throwable exception) {
        List<ThrowRule<?>> alternatives = start instanceof AnyOf anyOf ? anyOf.rules() : List.of();
        Stream<ThrowRule<?>> matching =
                alternatives.stream().filter(rule -> rule.unmetBy(exception).isEmpty());
        return Stream.concat(
                named.stream(), matching.flatMap(rule -> rule.violations().allNamedFor(exception)));
    }

    @Override
    public String describe() {
        return Stream.concat(
                        named.stream().map(each -> "a violation of " + each),
                        noOthers ? Stream.of("no other violations") : Stream.empty())
                .collect(Collectors.joining(", "));
    }
}
