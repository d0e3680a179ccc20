package org.deadbeat.core.internal.polynomial;

import java.util.List;
import java.util.Optional;
import org.apache.commons.numbers.complex.Complex;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.internal.field.Realization;
import org.deadbeat.core.internal.field.Reals;
import org.deadbeat.core.internal.linalg.Lu;
import org.deadbeat.core.internal.linalg.Ranks;
import org.deadbeat.core.internal.linalg.Scaling;
import org.deadbeat.core.internal.linalg.Spectrum;

/**
 * Cancels factors that are common only up to rounding. Multiplying out blurs such a factor by more
 * than the last bit, so the tolerance must be loose; but beside a fast pole, a slow one and its
 * zero look common too. So a cancellation stands only if it leaves the response alone at every
 * pole's own frequency.
 */
final class RoundedFactors {
  private static final List<Reals> FIELDS =
      List.of(new Reals(Ranks.CLOSE, Ranks.CLOSE), Reals.FIELD);

  private static final double SAME_RESPONSE = 1e-7;

  /** Probes lie on the positive axis at this multiple of a pole's size, where no pole is likely. */
  private static final double PROBE = Math.sqrt(Math.E);

  /** Poles this far below the largest cannot be told from zero. */
  private static final double SLOWEST = 1e-15;

  private RoundedFactors() {}

  static Realization<Double> cancel(Realization<Double> full) {
    for (Reals field : FIELDS) {
      Realization<Double> minimal = full.in(field).minimal();
      if (minimal.order() == full.order() || respondAlike(full, minimal)) {
        return minimal;
      }
    }
    return full;
  }

  private static boolean respondAlike(Realization<Double> full, Realization<Double> minimal) {
    List<Complex> poles = Spectrum.of(full.a().toMatrix());
    double least = SLOWEST * poles.get(0).abs();
    return poles.stream()
        .mapToDouble(pole -> PROBE * pole.abs())
        .filter(point -> point > least)
        .distinct()
        .allMatch(
            point ->
                response(full, point)
                    .flatMap(
                        wanted ->
                            response(minimal, point)
                                .map(
                                    got ->
                                        got.minus(wanted).norm() <= SAME_RESPONSE * wanted.norm()))
                    .orElse(true));
  }

  private static Optional<Matrix> response(Realization<Double> system, double point) {
    Matrix shifted = Matrix.identity(system.order()).times(point).minus(system.a().toMatrix());
    Scaling scaling = Scaling.balancing(shifted);
    return Lu.solve(scaling.similar(shifted), scaling.inverse().rows(system.b().toMatrix()))
        .map(
            states ->
                system.c().toMatrix().times(scaling.rows(states)).plus(system.d().toMatrix()));
  }
}
