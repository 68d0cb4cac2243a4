package io.github.throwmatcher.rule;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Requires that a search in the message succeeds or, when it is not {@code wanted}, that it does not. */
record MessageCheck(Search search, boolean wanted) implements Check<Throwable> {

    @Override
    public void examine(Throwable exception, List<String> unmet) {
        Check.<@Nullable String>reading(
                "getMessage()", exception::getMessage, unmet, message -> examine(message, unmet));
    }

    private void examine(@Nullable String message, List<String> unmet) {
        if (message == null) {
            if (wanted) {
                unmet.add("the message is null, so not " + search.describe());
            }
        } else if (search.succeedsIn(message) != wanted) {
            unmet.add((wanted ? "the message is not one " : "the message is one ")
                    + search.describe()
                    + search.adviceFor(message));
        }
    }

    @Override
    public String describe() {
        return (wanted ? "message " : "message not ") + search.describe();
    }
}
