package org.deadbeat.core.internal.output;

import java.util.List;
import org.apache.commons.numbers.complex.Complex;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Finding;
import org.deadbeat.core.Finding.Subject;
import org.deadbeat.core.text.Figures;

/** A cancelled zero becomes a pole that the output hides and the input shows. */
public final class Ringing {
  /** A mode with a lower damping ratio swings several times before it dies. */
  private static final double LEAST_DAMPING = 0.3;

  /** A zero this near a pole is a mode that the input does not reach or the output does not see. */
  private static final double SAME = 1e-7;

  private Ringing() {}

  /**
   * A warning about the slowest of the poorly damped zeros, if there is one.
   *
   * @param cancelled the largest first
   */
  public static List<Finding> warnings(
      List<Complex> cancelled, List<Complex> poles, String output) {
    List<Complex> ringing =
        cancelled.stream()
            .filter(zero -> damping(zero) < LEAST_DAMPING)
            .filter(zero -> poles.stream().allMatch(pole -> pole.subtract(zero).abs() > SAME))
            .toList();
    if (ringing.isEmpty()) {
      return List.of();
    }
    Complex slowest = ringing.get(0);
    long steps = (long) Math.ceil(StrictMath.log(0.01) / StrictMath.log(slowest.abs()));
    double least = ringing.get(ringing.size() - 1).abs();
    return List.of(
        Finding.of(
            DiagnosticCode.RINGING,
            Subject.GOAL,
            "cancelling the zero at z = "
                + Figures.ofPair(slowest)
                + " makes the input ring: it takes "
                + Figures.count(steps, "step")
                + " to fall to 1%, unseen in the samples of '"
                + output
                + "'",
            "Write 'within "
                + Figures.of(Math.floor(least * 9.99) / 10)
                + "' to leave such zeros alone. Each costs up to one more step."));
  }

  /** The damping ratio of the continuous mode that samples to this one. */
  private static double damping(Complex zero) {
    double decay = -StrictMath.log(zero.abs());
    double turn = StrictMath.atan2(zero.imag(), zero.real());
    return zero.abs() == 0 ? 1 : decay / StrictMath.hypot(decay, turn);
  }
}
