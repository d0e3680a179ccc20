package org.deadbeat.dsl.syntax;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** Finds what a misspelt word may have been meant as, and words it for a message. */
public final class Spelling {
  private static final int LONGEST_SHOWN = 60;

  private Spelling() {}

  /** Up to three candidates that are a typing error or two away, the nearest first. */
  public static List<String> near(String word, Collection<String> candidates) {
    if (word.length() > LONGEST_SHOWN) {
      return List.of();
    }
    int allowed = word.length() < 2 ? 0 : word.length() < 6 ? 1 : 2;
    return candidates.stream()
        .filter(other -> Math.abs(other.length() - word.length()) <= allowed)
        .filter(other -> !other.equals(word) && distance(word, other) <= allowed)
        .distinct()
        .sorted(
            Comparator.<String>comparingInt(other -> distance(word, other))
                .thenComparing(Comparator.naturalOrder()))
        .limit(3)
        .toList();
  }

  /** "Did you mean ...?" if there is a candidate, and the other remedy if there is none. */
  public static String suggest(List<String> near, String otherwise) {
    return near.isEmpty() ? otherwise : "Did you mean " + either(near) + "?";
  }

  /** The words quoted and joined as 'a', 'b' or 'c'. */
  public static String either(List<String> words) {
    List<String> quoted = words.stream().map(Spelling::quote).toList();
    int last = quoted.size() - 1;
    return last == 0
        ? quoted.get(0)
        : String.join(", ", quoted.subList(0, last)) + " or " + quoted.get(last);
  }

  /** The text in quotes, cut short if it is long. */
  public static String quote(String text) {
    boolean tooLong = text.length() > LONGEST_SHOWN;
    String mark = text.contains("'") ? "\"" : "'";
    return mark + (tooLong ? text.substring(0, LONGEST_SHOWN) + "..." : text) + mark;
  }

  /** Insertions, deletions, changes and swaps of neighbours; case costs nothing. */
  private static int distance(String first, String second) {
    String a = first.toLowerCase(Locale.ROOT);
    String b = second.toLowerCase(Locale.ROOT);
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int change = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(change, 1 + Math.min(cost[i - 1][j], cost[i][j - 1]));
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }
}
