package org.deadbeat.core.code;

import java.util.List;
import java.util.OptionalInt;
import org.deadbeat.core.FloatFormat;
import org.deadbeat.core.Matrix;

/**
 * Code whose factors follow its last measurement. That is clamped to the range, and between the
 * values v0 and v1 of two neighbouring points each such factor is, with every operation rounded,
 *
 * <pre>
 * f0 + (v - v0) / (v1 - v0) * (f1 - f0)
 * </pre>
 *
 * @param pattern the operations; a term with a {@link WeightedSum#slot} takes its factor from there
 * @param values of the points, strictly ascending numbers of the format; at least two
 * @param factors a row for each point, and a column for each slot
 * @param lastValue the state that keeps the measurement, if the estimates need it
 */
public record ScheduledCode(
    Realisation pattern, List<Double> values, Matrix factors, OptionalInt lastValue) {
  public ScheduledCode {
    values = List.copyOf(values);
  }

  /** The last point that is not above the value, but neither before the first nor the very last. */
  public int cell(double value) {
    int cell = 0;
    for (int stride = Integer.highestOneBit(values.size() - 1); stride > 0; stride /= 2) {
      if (cell + stride < values.size() - 1 && values.get(cell + stride) <= value) {
        cell += stride;
      }
    }
    return cell;
  }

  /** The operations at a fixed value, with the very factors that generated code computes there. */
  public Realisation at(double value) {
    FloatFormat format = pattern.format();
    double inside =
        Math.max(values.get(0), Math.min(values.get(values.size() - 1), format.round(value)));
    int cell = cell(inside);
    double width = format.round(values.get(cell + 1) - values.get(cell));
    double part = format.round(format.round(inside - values.get(cell)) / width);
    return pattern.map(
        sum ->
            sum.filled(
                slot -> {
                  double rise = format.round(factors.get(cell + 1, slot) - factors.get(cell, slot));
                  return format.round(factors.get(cell, slot) + format.round(part * rise));
                }));
  }
}
