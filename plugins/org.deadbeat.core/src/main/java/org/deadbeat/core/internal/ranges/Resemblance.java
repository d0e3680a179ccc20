package org.deadbeat.core.internal.ranges;

import java.util.List;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.formula.EnclosureException;
import org.deadbeat.core.formula.PlantFormulas;
import org.deadbeat.core.internal.certificate.Loop;
import org.deadbeat.core.internal.taylor.Monomials;

/**
 * Holds formulas against the plant that their model gives at a point, by the pulse response. No
 * proof is then made of a plant that the formulas describe only in part.
 */
final class Resemblance {
  private static final double TOLERANCE = 1e-6;

  private Resemblance() {}

  /** Throws {@link EnclosureException} if they differ. */
  static void check(PlantFormulas formulas, List<Double> point, Loop real) {
    PlantEnclosure written =
        PlantEnclosure.of(formulas, Box.at(point).constants(new Monomials(0, 0)));
    Matrix a = written.a().coefficient(0);
    Matrix c = written.c().coefficient(0);
    Matrix x = written.b().coefficient(0);
    Matrix realX = real.plant().b();
    if (c.rows() != real.measured().size() || x.columns() != realX.columns()) {
      throw differs();
    }
    Matrix sizes = real.measured().d().abs();
    Matrix errors = written.d().coefficient(0).minus(real.measured().d()).abs();
    for (int k = 0; k < a.rows() + realX.rows() && x.maxAbs() < 1e100; k++) {
      sizes = sizes.plus(real.measured().c().abs().times(realX.abs())).plus(c.abs().times(x.abs()));
      errors = errors.plus(c.times(x).minus(real.measured().c().times(realX)).abs());
      x = a.times(x);
      realX = real.plant().a().times(realX);
    }
    for (int i = 0; i < c.rows(); i++) {
      if (!(errors.rowRange(i, i + 1).norm() <= TOLERANCE * sizes.rowRange(i, i + 1).norm())) {
        throw differs();
      }
    }
  }

  private static EnclosureException differs() {
    return new EnclosureException("the plant's formulas do not give the plant that is sampled");
  }
}
