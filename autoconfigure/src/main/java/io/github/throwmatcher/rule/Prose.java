package io.github.throwmatcher.rule;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Tells ordinary text from a deliberate regular expression. Read as an expression, {@code [must not be blank]} finds a
 * space in nearly any message, and Spring's messages are full of such brackets.
 */
final class Prose {

    /** Escapes are matched too, so that an escaped bracket opens no group. */
    private static final Pattern ESCAPE_OR_GROUP = Pattern.compile("\\\\.|\\[((?:\\\\.|[^]\\\\])++)]([*+?{])?");

    private static final Pattern NEGATION_ESCAPE_OR_RANGE = Pattern.compile("^\\^|\\\\|.-.");
    private static final Pattern SPACE_BEFORE_A_WORD = Pattern.compile(". [\\p{L}\\p{N}]");
    private static final Pattern DECIMAL_POINT_OR_SPACED_BAR = Pattern.compile("\\d\\.\\d| \\| ");

    /** A full stop and a remark in parentheses are as much at home in a sentence, so they are not among these. */
    private static final Pattern OTHER_SIGN =
            Pattern.compile("[\\\\^*+?\\[]|\\$$|\\{\\d|\\.\\.|(^| )\\.|(?<! )\\||\\|(?! )|\\([^()|]*+\\|[^()]*+\\)");

    private Prose() {}

    static boolean is(String text) {
        return hasBracketedWords(text)
                || (DECIMAL_POINT_OR_SPACED_BAR.matcher(text).find()
                        && !OTHER_SIGN.matcher(text).find());
    }

    private static boolean hasBracketedWords(String text) {
        Matcher group = ESCAPE_OR_GROUP.matcher(text);
        while (group.find()) {
            String inside = group.group(1);
            boolean plain = inside != null
                    && group.group(2) == null
                    && !NEGATION_ESCAPE_OR_RANGE.matcher(inside).find();
            if (plain
                    && (group.group().equals(text)
                            || repeatsACharacter(inside)
                            || SPACE_BEFORE_A_WORD.matcher(inside).find())) {
                return true;
            }
        }
        return false;
    }

    private static boolean repeatsACharacter(String text) {
        return text.codePoints().distinct().count() < text.codePoints().count();
    }
}
