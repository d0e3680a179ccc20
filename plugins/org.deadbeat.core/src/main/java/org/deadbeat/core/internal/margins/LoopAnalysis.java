package org.deadbeat.core.internal.margins;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.apache.commons.numbers.complex.Complex;
import org.deadbeat.core.FrequencyResponse;
import org.deadbeat.core.Margins;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Output;
import org.deadbeat.core.internal.certificate.Loop;
import org.deadbeat.core.internal.margins.Gramians.Summation;
import org.deadbeat.core.internal.multiprecision.MpMatrix;
import org.deadbeat.core.internal.multiprecision.Precision;

/**
 * The margins of a stable loop, all of them or one at a time. Each response is first reduced to a
 * balanced model, in as many bits as that takes; the rest is done in doubles. For one thread.
 *
 * <p>A method throws {@link ArithmeticException} if no precision within the budget gives a sound
 * model, which is also what an unstable loop comes to.
 */
public final class LoopAnalysis {
  /** The multiply-adds of doubles that more bits may cost, for figures that nobody required. */
  public static final double USUAL_BUDGET = 4e9;

  /** About how many products of the loop's order a reduction takes. */
  private static final double PRODUCTS = 40;

  /** The parts of the largest Hankel singular value below which states are left out. */
  private static final double KEPT_FOR_MARGINS = 1e-11;

  private static final double KEPT_FOR_STEPS = 1e-9;

  /** A model this much larger than its part, or than one, still holds the part's digits. */
  private static final double MODERATE = 300;

  private final Loop loop;
  private final double budget;
  private Precision precision = Precision.DOUBLE;
  private Summation summation = Summation.SQUARING;
  private ClosedLoop closed;
  private Gramians gramians;

  public LoopAnalysis(Loop loop, double budget) {
    this.loop = loop;
    this.budget = budget;
    closed = new ClosedLoop(loop, precision);
    gramians = new Gramians(closed.matrix(), closed.terms(), summation);
  }

  /** Every figure, given the tracked output over the plant's whole state. */
  public Margins all(Optional<Output> tracked, List<Matrix> shaping) {
    BalancedModel whole = model(0, loop.plant().inputs());
    List<BalancedModel> models = loop.plant().inputs() == 1 ? List.of(whole) : inputModels(whole);
    List<Margins.Input> inputs = new ArrayList<>();
    for (BalancedModel model : models) {
      inputs.add(InputMargins.of(model));
    }
    return new Margins(
        inputs,
        new Crossings(whole).peak(1),
        noiseGain(),
        tracked.isPresent() ? steps(tracked.get(), shaping) : List.of(),
        Map.of(),
        new Curves(models, whole));
  }

  /** The least phase margin of any input, in degrees; infinite for none. */
  public double phaseMargin() {
    return inputModels().stream().mapToDouble(InputMargins::phase).min().orElseThrow();
  }

  /** The least factor by which the gain of an input may rise or fall. */
  public double gainMargin() {
    return inputModels().stream().mapToDouble(InputMargins::gain).min().orElseThrow();
  }

  /** The peak of the largest singular value of S. */
  public double sensitivity() {
    return new Crossings(model(0, loop.plant().inputs())).peak(1).value();
  }

  public double noiseGain() {
    double later = reduce(sums -> sums.energy(closed.noise(), closed.command()));
    return Matrix.row(later, loop.controller().d().norm()).norm();
  }

  /**
   * For each row of the tracked output, which is given over the plant's whole state.
   *
   * @param shaping what a move's filter adds to the controller's next state, above what it adds to
   *     the command, at each sample after a unit step in each reference; empty with no move
   */
  public List<Margins.Step> steps(Output tracked, List<Matrix> shaping) {
    List<Margins.Step> steps = new ArrayList<>();
    for (int i = 0; i < tracked.size(); i++) {
      int row = i;
      steps.add(
          reduce(
              sums -> {
                ShapedStep start = ShapedStep.of(loop, closed, tracked, row, shaping);
                return sums.truncate(
                        start.entry(), closed.output(tracked).rowView(row, row + 1), KEPT_FOR_STEPS)
                    .map(start::followedBy);
              }));
    }
    return steps;
  }

  private List<BalancedModel> inputModels() {
    List<BalancedModel> models = new ArrayList<>();
    for (int i = 0; i < loop.plant().inputs(); i++) {
      models.add(model(i, i + 1));
    }
    return models;
  }

  /** The same from the model of all inputs, where that saves bits and loses no digits. */
  private List<BalancedModel> inputModels(BalancedModel whole) {
    if (precision.equals(Precision.DOUBLE) || whole.order() == 0 || whole.size() > MODERATE) {
      return inputModels();
    }
    Matrix a = whole.increment().plus(Matrix.identity(whole.order()));
    Gramians sums = new Gramians(Precision.DOUBLE.of(a), a.abs(), Summation.SQUARING);
    MpMatrix b = Precision.DOUBLE.of(whole.b());
    MpMatrix c = Precision.DOUBLE.of(whole.c());
    List<BalancedModel> models = new ArrayList<>();
    for (int i = 0; i < loop.plant().inputs(); i++) {
      int input = i;
      models.add(
          sums.truncate(b.columnRange(i, i + 1), c.rowView(i, i + 1), KEPT_FOR_MARGINS)
              .filter(model -> whole.size() <= MODERATE * model.size())
              .orElseGet(() -> model(input, input + 1)));
    }
    return models;
  }

  /** S - I at these inputs: from a load there to their commands. */
  private BalancedModel model(int first, int end) {
    return reduce(
        sums ->
            sums.truncate(
                closed.entry().columnRange(first, end),
                closed.command().rowView(first, end),
                KEPT_FOR_MARGINS));
  }

  private <T> T reduce(Function<Gramians, Optional<T>> job) {
    Optional<T> result = job.apply(gramians);
    while (result.isEmpty()) {
      if (summation == Summation.SQUARING && !precision.equals(Precision.DOUBLE)) {
        summation = Summation.STEPPING;
      } else if (precision.next().affords(PRODUCTS * StrictMath.pow(loop.order(), 3), budget)) {
        precision = precision.next();
        summation = Summation.SQUARING;
      } else {
        throw new ArithmeticException(
            "rounding hides the loop's response, even in " + precision.bits() + " bits");
      }
      closed = new ClosedLoop(loop, precision);
      gramians = new Gramians(closed.matrix(), closed.terms(), summation);
      result = job.apply(gramians);
    }
    return result.get();
  }

  private record Curves(List<BalancedModel> inputs, BalancedModel whole)
      implements FrequencyResponse {
    @Override
    public Complex loopGain(int input, double frequency) {
      Complex response = inputs.get(input).at(frequency);
      return response.negate().divide(response.add(1));
    }

    @Override
    public double sensitivity(double frequency) {
      return whole.gain(frequency, 1);
    }
  }
}
