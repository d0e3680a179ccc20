package org.deadbeat.core.internal.ranges;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.deadbeat.core.FloatFormat;
import org.deadbeat.core.Variation;
import org.deadbeat.core.code.Realisation;
import org.deadbeat.core.code.ScheduledCode;
import org.deadbeat.core.code.WeightedSum;
import org.deadbeat.core.formula.EnclosureException;
import org.deadbeat.core.formula.PlantFormulas;
import org.deadbeat.core.internal.certificate.Loop;
import org.deadbeat.core.internal.linalg.Spectrum;
import org.deadbeat.core.internal.schedule.ScheduledModel;
import org.deadbeat.core.internal.taylor.Monomials;
import org.deadbeat.core.internal.taylor.TaylorFunctions;
import org.deadbeat.core.internal.taylor.TaylorModel;

/** A controller's code around each plant of a variation. */
final class VariedFamily implements LoopFamily {
  private final Box whole;
  private final PlantFormulas formulas;
  private final Realisation code;
  private final Function<List<Double>, Loop> loops;
  private final Optional<ScheduledCode> schedule;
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
    schedule =
        variation.model() instanceof ScheduledModel model
            ? Optional.of(model.code())
            : Optional.empty();
    this.code = schedule.map(ScheduledCode::pattern).orElse(code);
    this.loops = loops;
    Loop longest = loops.apply(whole.sides().stream().map(Box.Side::high).toList());
    double own = formulas.system().a().size();
    int plantOrder = (int) Math.max(own, longest.plant().order());
    double order =
        LoopEnclosure.places(this.code, (int) own, plantOrder).stream()
                .reduce(plantOrder - 1, Math::max)
            + 1;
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
    return schedule.map(table -> whole.cutLastAt(table.values())).orElse(List.of(whole));
  }

  @Override
  public LoopEnclosure enclose(Box box, List<TaylorModel> constants) {
    int last = constants.size() - 1;
    List<TaylorModel> slots =
        schedule
            .map(table -> slots(table, box.sides().get(last).low(), constants.get(last)))
            .orElse(List.of());
    return LoopEnclosure.of(PlantEnclosure.of(formulas, constants), code, slots);
  }

  /**
   * The interpolated factors in the cell that a box starts in. The code rounds five times on the
   * way to the part of the rise that it adds, and once in the sum. At the cell's upper end it takes
   * the next cell's first factor, which is this one's last.
   */
  private static List<TaylorModel> slots(ScheduledCode table, double start, TaylorModel value) {
    int cell = table.cell(start);
    Monomials monomials = value.monomials();
    double low = table.values().get(cell);
    TaylorModel width = TaylorModel.constant(monomials, table.values().get(cell + 1)).plus(-low);
    TaylorModel part = value.plus(-low).times(TaylorFunctions.reciprocal(width));
    FloatFormat format = table.pattern().format();
    List<TaylorModel> slots = new ArrayList<>();
    for (int slot = 0; slot < table.factors().columns(); slot++) {
      double first = table.factors().get(cell, slot);
      TaylorModel rise =
          TaylorModel.constant(monomials, table.factors().get(cell + 1, slot)).plus(-first);
      double error =
          format.epsilon() * (Math.abs(first) + 4 * rise.magnitude() + format.smallestNormal());
      slots.add(part.times(rise).plus(first).widened(error));
    }
    return slots;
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
