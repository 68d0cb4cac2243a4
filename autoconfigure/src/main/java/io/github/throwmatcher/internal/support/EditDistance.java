package io.github.throwmatcher.internal.support;

import java.util.stream.IntStream;

/** How alike two words are, for naming the one that was probably meant. */
public final class EditDistance {

    private EditDistance() {}

    /** The fewest letters to add, drop or change. */
    public static int between(String from, String to) {
        int[] row = IntStream.rangeClosed(0, to.length()).toArray();
        for (int i = 0; i < from.length(); i++) {
            int diagonal = row[0]++;
            for (int j = 1; j < row.length; j++) {
                int changed = diagonal + (from.charAt(i) == to.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(changed, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[to.length()];
    }
}
