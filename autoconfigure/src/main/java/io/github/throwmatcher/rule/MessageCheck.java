package io.github.throwmatcher.rule;

import java.util.List;

/** Requires that a search in the message succeeds or, when it is not {@code wanted}, that it does not. */
record MessageCheck(Search search, boolean wanted) implements Check<Throwable> {

    @Override
    public void examine(Throwable exception, List<String> unmet) {
        String message;
        try {
            message = exception.getMessage();
        } catch (Throwable failure) {
            // A message that cannot be read proves nothing, not even that a text is absent from it.
            unmet.add("getMessage() threw " + Words.value(failure));
            return;
        }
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
