package org.deadbeat.core.internal.realisation;

import java.util.List;
import java.util.Optional;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.internal.linalg.Ranks;
import org.deadbeat.core.internal.linalg.Scaling;
import org.deadbeat.core.internal.multiprecision.MpLu;
import org.deadbeat.core.internal.multiprecision.MpMatrix;
import org.deadbeat.core.internal.multiprecision.Precision;
import org.deadbeat.core.internal.multiprecision.Reflections;

/**
 * The outputs (D + C X) v of a law at rest. Under integral action the command is written as
 *
 * <pre>
 * applied[k-1] + Kr error + N spare
 * </pre>
 *
 * with a spare value for each input beyond the tracked rows. [Kr N] is square and invertible, so
 * the command can stay as it is only where the error is zero, however the factors are rounded.
 */
final class RestingOutputs {
  private RestingOutputs() {}

  /** The outputs in the given law, whose v is the level. */
  static Signal of(StateSpaceLaw flat, MpMatrix rest, ControlLaw law, Signal level) {
    MpMatrix gain = flat.d().plusProduct(flat.c(), rest);
    Signal plain = level.through(gain);
    return flat.source()
        .integrated()
        .flatMap(error -> integrating(flat, rest, error, law, level))
        .map(command -> command.above(plain.rows(flat.commands(), plain.size())))
        .orElse(plain);
  }

  private static Optional<Signal> integrating(
      StateSpaceLaw flat, MpMatrix rest, Signal integrated, ControlLaw law, Signal level) {
    Precision precision = rest.precision();
    int m = flat.commands();
    MpMatrix c = flat.c().rowView(0, m);
    MpMatrix d = flat.d().rowView(0, m);
    MpMatrix gain = d.plusProduct(c, rest);
    MpMatrix error = integrated.factors(flat.source().inputBuses());
    MpMatrix onError = gain.columnRange(flat.referenceColumn(), flat.constantColumn());
    Matrix held = Matrix.generate(m, d.columns(), (i, j) -> j == flat.appliedColumn() + i ? 1 : 0);
    MpMatrix left = gain.minus(precision.of(held)).minus(onError.times(error));

    Matrix sizes =
        size(d).plus(size(c).times(size(rest))).plus(held).plus(size(onError).times(size(error)));
    Scaling columns = Scaling.ofColumns(sizes);
    Scaling rows = Scaling.ofRows(columns.columns(sizes));
    MpMatrix scaled = left.scaled((i, j) -> rows.exponent(i) + columns.exponent(j));
    List<Integer> chosen =
        Reflections.pivoted(
                scaled.transpose(),
                Reflections.End.TOP,
                (taken, length) -> taken < m - error.rows() && length > 0)
            .pivots();
    MpMatrix pick =
        precision.of(Matrix.generate(chosen.size(), m, (i, j) -> chosen.get(i) == j ? 1 : 0));
    MpMatrix basis = pick.times(scaled);
    return MpLu.solve(basis.times(basis.transpose()), basis.times(scaled.transpose()))
        .map(MpMatrix::transpose)
        .filter(mix -> size(scaled.minus(mix.times(basis))).maxAbs() <= Ranks.CLOSE)
        .map(
            mix -> {
              Ports ports = law.ports();
              List<String> errors = ports.references().stream().map(s -> s + " error").toList();
              List<String> spares =
                  chosen.stream().map(i -> ports.commands().get(i) + " imbalance").toList();
              mix.scale((i, j) -> rows.exponent(chosen.get(j)) - rows.exponent(i));
              return law.let(errors, level.through(error))
                  .through(onError)
                  .plus(law.let(spares, level.through(pick.times(left))).through(mix))
                  .plus(level.through(held));
            });
  }

  private static Matrix size(MpMatrix matrix) {
    return matrix.toMatrix().abs();
  }
}
