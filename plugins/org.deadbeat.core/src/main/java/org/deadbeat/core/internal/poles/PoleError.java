package org.deadbeat.core.internal.poles;

import java.util.List;
import org.apache.commons.numbers.complex.Complex;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Finding;
import org.deadbeat.core.Finding.Subject;
import org.deadbeat.core.internal.linalg.Spectrum;
import org.deadbeat.core.text.Figures;

/**
 * How far computed poles lie from where they were placed.
 *
 * @param findings a warning of the pole that strays most, if it matters
 */
public record PoleError(double largest, List<Finding> findings) {
  /** A pole that strays this part of its distance from the unit circle earns a warning. */
  private static final double STRAY = 0.1;

  /** Pairs each wanted pole with the nearest computed one that is still free. */
  public static PoleError of(List<Complex> computed, List<Complex> wanted, Subject subject) {
    double[] distances = Spectrum.distances(computed, wanted);
    double largest = 0;
    double worst = STRAY;
    List<Finding> findings = List.of();
    for (int i = 0; i < distances.length; i++) {
      Complex pole = wanted.get(i);
      double distance = distances[i];
      largest = Math.max(largest, distance);
      if (distance > worst * (1 - pole.abs())) {
        worst = distance / (1 - pole.abs());
        findings = List.of(warning(pole, distance, subject));
      }
    }
    return new PoleError(largest, findings);
  }

  private static Finding warning(Complex pole, double distance, Subject subject) {
    return Finding.of(
        DiagnosticCode.SENSITIVE_POLES,
        subject,
        "rounding alone moves the pole at z = "
            + Figures.ofPair(pole)
            + " by about "
            + Figures.of(distance, 2),
        "An error in the model will move it further. Spread the poles out, keep them nearer to the"
            + " plant's own, or use '"
            + (subject == Subject.GOAL ? "goal lq" : "observer kalman")
            + "'.");
  }
}
