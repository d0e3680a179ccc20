package org.deadbeat.generator.internal.chart;

import org.deadbeat.core.Matrix;

/** The signals of a trace, which are the columns of its matrices. */
final class Columns {
  private Columns() {}

  static double[] of(Matrix signals, int column) {
    return signals.columnRange(column, column + 1).toRowMajor();
  }

  static double lowest(Matrix signals, int column) {
    double lowest = Double.POSITIVE_INFINITY;
    for (int i = 0; i < signals.rows(); i++) {
      lowest = Math.min(lowest, signals.get(i, column));
    }
    return lowest;
  }

  static double highest(Matrix signals, int column) {
    double highest = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < signals.rows(); i++) {
      highest = Math.max(highest, signals.get(i, column));
    }
    return highest;
  }

  static double last(Matrix signals, int column) {
    return signals.get(signals.rows() - 1, column);
  }
}
