package io.github.throwmatcher.internal.support;

/** Keeps a user's text short enough for a report. */
public final class Texts {

    private static final int MOST_CHARACTERS = 2_000;

    private Texts() {}

    public static String clip(String text) {
        int rest = text.length() - MOST_CHARACTERS;
        return rest <= 0 ? text : text.substring(0, MOST_CHARACTERS) + "... (" + count(rest, "more character") + ")";
    }

    /** The number with its noun, in the singular or the plural. */
    public static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }
}
