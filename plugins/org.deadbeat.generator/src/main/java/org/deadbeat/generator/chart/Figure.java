package org.deadbeat.generator.chart;

import java.util.List;

/**
 * Charts that belong together, with the words that go with them.
 *
 * @param title a few words
 * @param caption whole sentences on what was done and what is seen
 * @param charts the most telling first; none if the design is too large for them
 */
public record Figure(String title, String caption, List<Chart> charts) {
  public Figure {
    charts = List.copyOf(charts);
  }
}
