package org.deadbeat.benchmarks;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.deadbeat.core.Matrix;

/**
 * The laws of {@link StepBenchmark} as one would write them on local doubles, with the checks of
 * the generated code: the lengths of the arrays, the limits, and that a command is finite.
 */
public final class HandWritten {
  static final double POLE = 0.984;
  static final double DRIVE = 0.0397;
  static final double VOLTS = 24;

  private HandWritten() {}

  /** Deadbeat current control behind a sample of delay, with an estimate of the disturbance. */
  public static final class Winding implements Step {
    private double low = -VOLTS;
    private double high = VOLTS;
    private double last;
    private double expected;

    @Override
    public boolean step(double[] measured, double[] reference, double[] command) {
      if (measured.length != 1 || reference.length != 1 || command.length != 1) {
        throw new IllegalArgumentException("wrong length");
      }
      double current = measured[0];
      double disturbance = current - expected;
      double next = POLE * current + DRIVE * last;
      double wanted = (reference[0] - POLE * (next + disturbance) - disturbance) * (1 / DRIVE);
      boolean accepted = Double.isFinite(wanted);
      if (accepted) {
        last = wanted < low ? low : wanted > high ? high : wanted;
        expected = next;
      }
      command[0] = last;
      return accepted;
    }
  }

  /**
   * The source of {@code u = -K x}, as a class called Hand. Only its numbers come from the design.
   */
  static String stateFeedback(Matrix gain) {
    StringBuilder fields = new StringBuilder();
    StringBuilder sums = new StringBuilder();
    StringBuilder finite = new StringBuilder("true");
    StringBuilder keep = new StringBuilder();
    StringBuilder write = new StringBuilder();
    for (int j = 0; j < gain.columns(); j++) {
      sums.append("double x%d = x[%<d];".formatted(j));
    }
    for (int i = 0; i < gain.rows(); i++) {
      int row = i;
      String sum =
          IntStream.range(0, gain.columns())
              .mapToObj(j -> -gain.get(row, j) + " * x" + j)
              .collect(Collectors.joining(" + "));
      fields.append("double last%d, low%<d = -1e300, high%<d = 1e300;".formatted(i));
      sums.append("double u%d = %s;".formatted(i, sum));
      finite.append(" && Double.isFinite(u%d)".formatted(i));
      keep.append(
          "last%d = u%<d < low%<d ? low%<d : u%<d > high%<d ? high%<d : u%<d;".formatted(i));
      write.append("u[%d] = last%<d;".formatted(i));
    }
    return """
        public final class Hand implements org.deadbeat.benchmarks.Step {
          %s
          public boolean step(double[] x, double[] reference, double[] u) {
            if (x.length != %d || u.length != %d) throw new IllegalArgumentException("wrong length");
            %s
            boolean accepted = %s;
            if (accepted) { %s }
            %s
            return accepted;
          }
        }
        """
        .formatted(fields, gain.columns(), gain.rows(), sums, finite, keep, write);
  }
}
