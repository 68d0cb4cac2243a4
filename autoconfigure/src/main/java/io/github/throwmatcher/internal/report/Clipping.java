package io.github.throwmatcher.internal.report;

/**
 * Shortens text to a number of bytes, counting each character at the most that it takes in JSON or in HTML. So the size
 * of both files has a bound, whatever the messages contain.
 */
final class Clipping {

    private static final String MARK = "... (cut short)";

    private Clipping() {}

    static String to(int bytes, String text) {
        int left = bytes;
        for (int i = 0; i < text.length(); i++) {
            left -= sizeOf(text.charAt(i));
            if (left < 0) {
                return text.substring(0, Character.isLowSurrogate(text.charAt(i)) && i > 0 ? i - 1 : i) + MARK;
            }
        }
        return text;
    }

    private static int sizeOf(char character) {
        return switch (character) {
            case '\n', '\t', '\\', '/' -> 2;
            case '<', '>', '&', '"', '\'' -> 6;
            default -> Character.isISOControl(character) ? 6 : character < 0x80 ? 1 : 3;
        };
    }
}
