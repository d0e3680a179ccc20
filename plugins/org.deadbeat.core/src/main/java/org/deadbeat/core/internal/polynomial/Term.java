package org.deadbeat.core.internal.polynomial;

import java.util.ArrayList;
import java.util.List;

/**
 * One power in one line of a polynomial matrix. In a canonical form each is a state.
 *
 * @param power of the variable
 * @param line the row, or the column
 */
public record Term(int power, int line) {
  /** The terms below each line's degree, line by line and the highest power first. */
  public static List<Term> below(List<Integer> degrees) {
    List<Term> terms = new ArrayList<>();
    for (int line = 0; line < degrees.size(); line++) {
      for (int power = degrees.get(line) - 1; power >= 0; power--) {
        terms.add(new Term(power, line));
      }
    }
    return List.copyOf(terms);
  }
}
