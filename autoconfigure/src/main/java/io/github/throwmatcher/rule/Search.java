package io.github.throwmatcher.rule;

import io.github.throwmatcher.internal.support.RunawayPatternException;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;

/** The ways to look for something in a text. */
sealed interface Search {

    boolean succeedsIn(String text);

    String describe();

    /** What to add to the sentence that says this search failed in the text. */
    default String adviceFor(String text) {
        return "";
    }

    /** Takes a string literally: as the whole text, or as a part of it. */
    record Literal(String part, boolean isWhole) implements Search {

        @Override
        public boolean succeedsIn(String text) {
            return isWhole ? text.equals(part) : text.contains(part);
        }

        @Override
        public String describe() {
            return (isWhole ? "equal to " : "containing ") + Words.value(part);
        }
    }

    record Regex(Pattern pattern) implements Search {
        static Regex of(@Nullable Pattern pattern) {
            Pattern present = Arguments.present(pattern, "pattern");
            Assert.hasLength(present.pattern(), "'pattern' must not be empty: it is found in every text");
            return new Regex(present);
        }

        @Override
        public boolean succeedsIn(String text) {
            return BoundedRegex.finds(pattern, text, false);
        }

        @Override
        public String describe() {
            return "matching " + Words.value(pattern);
        }
    }

    /**
     * Searches for a string literally. If that fails and the string has a sign of a regular expression, it is searched for as one.
     * An empty match would let {@code [z]*} pass everything, so none counts.
     */
    record TextOrPattern(String part) implements Search {

        /** A backslash, {@code .*}, {@code .+}, {@code (?}, a quantifier after {@code ]}, or an anchor at either end. */
        private static final Pattern SIGN_OF_EXPRESSION =
                Pattern.compile("\\\\|\\.[*+]|\\(\\?|](?:[*+?]|\\{\\d+(?:,\\d*)?})|\\A\\^|\\$\\z");

        @Override
        public boolean succeedsIn(String text) {
            return text.contains(part) || (SIGN_OF_EXPRESSION.matcher(part).find() && isFoundAsPatternIn(text));
        }

        @Override
        public String adviceFor(String text) {
            try {
                return isFoundAsPatternIn(text)
                        ? ", which is taken literally; pass a Pattern if it is meant as a regular expression"
                        : "";
            } catch (RunawayPatternException runaway) {
                return "";
            }
        }

        private boolean isFoundAsPatternIn(String text) {

            try {
                return BoundedRegex.finds(Pattern.compile(part), text, true);
            } catch (PatternSyntaxException onlyLiteral) {
                return false;
            }
        }

        @Override
        public String describe() {
            return "matching " + Words.value(part);
        }
    }
}
