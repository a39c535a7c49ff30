package dev.porcini.wasm.internal.text;

import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** Finds what a misspelled word was meant to be. */
public final class Spelling {
    private static final int LONGEST_WORD = 64;

    private Spelling() {}

    /** The candidate that the fewest slips explain, if they are few for the word's length. Ties go to the first. */
    public static @Nullable String nearest(String word, Collection<String> candidates) {
        if (word.length() > LONGEST_WORD) {
            return null;
        }
        String best = null;
        int bound = Math.min(word.length() / 3, 3) + 1;
        for (String candidate : candidates) {
            if (Math.abs(candidate.length() - word.length()) < bound) {
                int distance = distance(word, candidate);
                if (distance < bound) {
                    bound = distance;
                    best = candidate;
                }
            }
        }
        return best;
    }

    /** The words that offer a suggestion at the end of a message. */
    public static String question(String suggestion) {
        return "; did you mean " + suggestion + "?";
    }

    /** Counts insertions, deletions, replacements and swaps of neighbours. */
    private static int distance(String from, String to) {
        int[][] cost = new int[from.length() + 1][to.length() + 1];
        for (int i = 0; i <= from.length(); i++) {
            for (int j = 0; j <= to.length(); j++) {
                if (i == 0 || j == 0) {
                    cost[i][j] = i + j;
                    continue;
                }
                int replaced = cost[i - 1][j - 1] + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
                cost[i][j] = Math.min(replaced, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
                if (i > 1
                        && j > 1
                        && from.charAt(i - 1) == to.charAt(j - 2)
                        && from.charAt(i - 2) == to.charAt(j - 1)) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }
        return cost[from.length()][to.length()];
    }
}
