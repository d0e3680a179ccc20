package org.deadbeat.core.internal.ranges;

import java.util.List;
import java.util.function.Function;
import org.deadbeat.core.Variation;
import org.deadbeat.core.code.Realisation;
import org.deadbeat.core.code.WeightedSum;
import org.deadbeat.core.formula.EnclosureException;
import org.deadbeat.core.formula.PlantFormulas;
import org.deadbeat.core.internal.certificate.Loop;
import org.deadbeat.core.internal.linalg.Spectrum;
import org.deadbeat.core.internal.taylor.TaylorModel;

/** A controller's code around each plant of a variation. */
final class VariedFamily implements LoopFamily {
  private final Box whole;
  private final PlantFormulas formulas;
  private final Realisation code;
  private final Function<List<Double>, Loop> loops;
  private final double cost;

  /**
   * With the loop that each point has, by the table.
   *
   * @throws EnclosureException if the model has no formulas
   */
  VariedFamily(Variation variation, Realisation code, Function<List<Double>, Loop> loops) {
    if (!(variation.model() instanceof PlantFormulas.Source source)) {
      throw new EnclosureException("the plant is known only point by point");
    }
    whole = Box.of(variation.ranges());
    formulas = source.formulas();
    this.code = code;
    this.loops = loops;
    Loop longest = loops.apply(whole.sides().stream().map(Box.Side::high).toList());
    double own = formulas.system().a().size();
    double order = Math.max(own, longest.plant().order()) + code.numbering().states();
    double terms = code.step().mapToInt(WeightedSum::size).sum();
    double holds = formulas.sampleTime().isPresent() ? 1 : 0;
    cost =
        300
            + 10 * formulas.tape().lines().size()
            + 20 * holds * own * own * (own + 4)
            + 6 * order * order * (order + 8)
            + 2 * terms * order;
  }

  /** Holds the formulas against the model at a few points. */
  void check() {
    for (double part : new double[] {0.13, 0.58, 0.91}) {
      List<Double> point =
          whole.sides().stream().map(one -> one.low() + part * (one.high() - one.low())).toList();
      Resemblance.check(formulas, point, loops.apply(point));
    }
  }

  @Override
  public List<Box> boxes() {
    return List.of(whole);
  }

  @Override
  public LoopEnclosure enclose(Box box, List<TaylorModel> constants) {
    return LoopEnclosure.of(PlantEnclosure.of(formulas, constants), code);
  }

  @Override
  public double radius(List<Double> point) {
    return Spectrum.radius(loops.apply(point).inOperation());
  }

  @Override
  public double cost() {
    return cost;
  }
}
