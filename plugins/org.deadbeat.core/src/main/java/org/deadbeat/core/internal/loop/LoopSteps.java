package org.deadbeat.core.internal.loop;

import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Output;
import org.deadbeat.core.Plant;
import org.deadbeat.core.internal.linalg.Cancellation;
import org.deadbeat.core.internal.linalg.Ranks;
import org.deadbeat.core.internal.multiprecision.MpMatrix;
import org.deadbeat.core.internal.multiprecision.Precision;
import org.deadbeat.core.internal.realisation.ControlLaw;
import org.deadbeat.core.internal.realisation.StateSpaceLaw;

/**
 * Counts the steps in which a deadbeat loop comes to rest, given a number that theory guarantees.
 *
 * <p>A lower power of the loop counts as zero only if it is negligible, and if every entry of it is
 * the rounding of the data: a change in their last digits must move the entry by more than its
 * size. So a coupling that is merely small keeps its step, whatever the units. In doubt, and where
 * the powers would cost too much, the count stays higher.
 */
final class LoopSteps {
  /** What may be left of a unit state, in the plant's own units. */
  private static final double NEGLIGIBLE = 1e-9;

  /** What pairs of doubles leave in place of a zero. */
  private static final double DUST = 1e-28;

  /** The data are changed by this many times the tolerance, as changes partly cancel. */
  private static final double MARGIN = 8;

  private static final int TRIALS = 3;

  /** In multiply-adds of doubles. */
  private static final double BUDGET = 2e10;

  private static final Precision PRECISION = Precision.DOUBLE_DOUBLE;

  /** A controller, with each matrix that was rounded passed through a function first. */
  @FunctionalInterface
  interface Changeable {
    ControlLaw law(Precision precision, UnaryOperator<Matrix> change);
  }

  /** {@code watched M^k start} must be zero. */
  private record Powers(MpMatrix watched, MpMatrix loop, MpMatrix start) {
    Matrix after(int steps) {
      MpMatrix result = start;
      MpMatrix square = loop;
      for (int rest = steps; rest > 0; rest /= 2) {
        result = rest % 2 == 1 ? square.times(result) : result;
        square = rest > 1 ? square.times(square) : square;
      }
      return watched.times(result).toMatrix();
    }
  }

  private final LoopRequest request;
  private final Changeable controller;
  private final Random random = new Random(1);

  private LoopSteps(LoopRequest request, Changeable controller) {
    this.request = request;
    this.controller = controller;
  }

  /** The count, which is known to lie between these two. */
  static int count(LoopRequest request, Changeable controller, int least, int most) {
    if (least >= most || !Regulator.precisionFor(request.plant().order()).equals(PRECISION)) {
      return most;
    }
    return new LoopSteps(request, controller).count(least, most);
  }

  private int count(int least, int most) {
    Powers nominal = close(UnaryOperator.identity());
    int first = Math.max(least, probe(nominal, most));
    double products = (TRIALS + 1) * 2 * StrictMath.log(most + 1) / StrictMath.log(2);
    double work = (most - first) * products * StrictMath.pow(nominal.loop.rows(), 3);
    if (first == most || !PRECISION.affords(work, BUDGET)) {
      return most;
    }
    double size = MARGIN * Ranks.tolerance(nominal.loop.rows());
    List<Powers> changed =
        Stream.generate(() -> close(data -> changed(data, size))).limit(TRIALS).toList();
    return IntStream.range(first, most)
        .filter(steps -> isZero(nominal.after(steps), changed, steps))
        .findFirst()
        .orElse(most);
  }

  /** The step from which one state stays negligible. No power before it can be zero. */
  private int probe(Powers powers, int most) {
    int columns = powers.start.columns();
    MpMatrix state =
        powers.start.times(
            PRECISION.of(
                Matrix.generate(columns, 1, (i, j) -> random.nextDouble(-1, 1) / columns)));
    int first = 0;
    for (int steps = 0; steps < most; steps++) {
      Cancellation.check();
      first = powers.watched.times(state).toMatrix().maxAbs() <= NEGLIGIBLE ? first : steps + 1;
      state = powers.loop.times(state);
    }
    return first;
  }

  private static boolean isZero(Matrix left, List<Powers> changed, int steps) {
    if (!(left.norm() <= NEGLIGIBLE)) {
      return false;
    }
    List<Matrix> moves =
        changed.stream().map(other -> other.after(steps).minus(left).abs()).toList();
    for (int i = 0; i < left.rows(); i++) {
      for (int j = 0; j < left.columns(); j++) {
        double explained = DUST;
        for (Matrix move : moves) {
          explained = Math.max(explained, move.get(i, j) / MARGIN);
        }
        if (!(Math.abs(left.get(i, j)) <= explained)) {
          return false;
        }
      }
    }
    return true;
  }

  private Matrix changed(Matrix data, double size) {
    return Matrix.generate(
        data.rows(),
        data.columns(),
        (i, j) ->
            data.get(i, j)
                * (1 + size * random.nextDouble(0.5, 1) * (random.nextBoolean() ? 1 : -1)));
  }

  /** The loop over the plant's state and the controller's, with no signal from outside. */
  private Powers close(UnaryOperator<Matrix> change) {
    Plant plant = request.plant();
    Output measured = request.measured();
    StateSpaceLaw law = StateSpaceLaw.of(controller.law(PRECISION, change));
    int n = plant.order();
    int m = plant.inputCount();
    int p = measured.size();
    int order = n + law.order();
    MpMatrix all = PRECISION.of(Matrix.identity(order));
    MpMatrix state = all.rowView(0, n);
    MpMatrix memory = all.rowView(n, order);
    MpMatrix sensed = PRECISION.of(measured.c()).times(state);
    MpMatrix command =
        law.c().rowView(0, m).times(memory).plusProduct(law.d().block(0, m, 0, p), sensed);
    MpMatrix inputs = law.g();
    MpMatrix remembered =
        law.f()
            .times(memory)
            .plusProduct(
                inputs.columnRange(0, p), sensed.plusProduct(PRECISION.of(measured.d()), command))
            .plusProduct(inputs.columnRange(inputs.columns() - m, inputs.columns()), command);
    MpMatrix driven = state.above(command);
    MpMatrix next = PRECISION.of(change.apply(plant.a().beside(plant.b()))).times(driven);
    MpMatrix watched =
        request.held().map(y -> PRECISION.of(y.c().beside(y.d())).times(driven)).orElse(all);
    // Where the states are measured, the controller is taken to remember its commands rightly.
    int copied = request.measuresState() ? law.source().remembered() : 0;
    Matrix start =
        Matrix.generate(order, order - copied, (i, j) -> j == (i < n ? i : i - copied) ? 1 : 0);
    return new Powers(watched, next.above(remembered), PRECISION.of(start));
  }
}
