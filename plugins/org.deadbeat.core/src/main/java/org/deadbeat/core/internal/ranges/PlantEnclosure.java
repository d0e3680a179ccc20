package org.deadbeat.core.internal.ranges;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Plant;
import org.deadbeat.core.formula.EnclosureException;
import org.deadbeat.core.formula.Formula;
import org.deadbeat.core.formula.PlantFormulas;
import org.deadbeat.core.formula.SystemFormulas;
import org.deadbeat.core.formula.Tape;
import org.deadbeat.core.internal.linalg.Cancellation;
import org.deadbeat.core.internal.taylor.Monomials;
import org.deadbeat.core.internal.taylor.TaylorFunctions;
import org.deadbeat.core.internal.taylor.TaylorHold;
import org.deadbeat.core.internal.taylor.TaylorMatrix;
import org.deadbeat.core.internal.taylor.TaylorModel;

/**
 * Encloses the sampled plant and its sensors over a box. Past inputs follow the plant's own states,
 * the latest first, as many of every input as the longest delay in the box needs.
 */
record PlantEnclosure(
    TaylorMatrix a, TaylorMatrix b, TaylorMatrix c, TaylorMatrix d, int ownOrder) {
  /** What rounding may leave below a delay of zero. */
  private static final double SLIVER = 1e-9;

  /**
   * Over the constants' models.
   *
   * @throws EnclosureException if an expression may have no real value there
   */
  static PlantEnclosure of(PlantFormulas formulas, List<TaylorModel> constants) {
    return new Sampler(formulas, constants).plant();
  }

  int order() {
    return a.rows();
  }

  private static final class Sampler {
    private final PlantFormulas formulas;
    private final Monomials monomials;
    private final TaylorModel zero;
    private final List<TaylorModel> values = new ArrayList<>();
    private final TaylorMatrix a;
    private final TaylorMatrix b;
    private final Optional<TaylorModel> time;
    private final Optional<TaylorHold> hold;
    private final Map<Formula, List<TaylorMatrix>> drives = new HashMap<>();

    Sampler(PlantFormulas formulas, List<TaylorModel> constants) {
      this.formulas = formulas;
      monomials = constants.get(0).monomials();
      zero = TaylorModel.constant(monomials, 0);
      for (Tape.Line line : formulas.tape().lines()) {
        Cancellation.check();
        values.add(value(line, constants));
      }
      a = matrix(formulas.system().a());
      b = matrix(formulas.system().b());
      time = formulas.sampleTime().map(this::value);
      if (time.isPresent() && time.get().lower() <= 0) {
        throw new EnclosureException("the sample time may not be above zero");
      }
      hold = time.map(seconds -> TaylorHold.of(a, seconds));
    }

    PlantEnclosure plant() {
      SystemFormulas system = formulas.system();
      List<List<TaylorMatrix>> byInput =
          formulas.delays().stream().map(one -> drives.computeIfAbsent(one, this::byAge)).toList();
      int n = a.rows();
      int m = b.columns();
      int past = (byInput.stream().mapToInt(List::size).max().orElse(1) - 1) * m;
      TaylorMatrix own = hold.map(TaylorHold::transition).orElse(a);
      TaylorMatrix c = matrix(system.c());
      TaylorMatrix d = matrix(system.d());
      TaylorModel one = TaylorModel.constant(monomials, 1);
      // The columns of these run over u[k], u[k-1], and so on.
      TaylorMatrix.Models driven =
          (i, j) -> {
            if (i >= n) {
              return i - n == j ? one : zero;
            }
            List<TaylorMatrix> ages = byInput.get(j % m);
            return j / m < ages.size() ? ages.get(j / m).get(i, j % m) : zero;
          };
      TaylorMatrix.Models passed =
          (i, j) -> d.get(i, j % m).isZero() || j / m != oldest(j % m) ? zero : d.get(i, j % m);
      return new PlantEnclosure(
          new TaylorMatrix(
              monomials,
              n + past,
              n + past,
              (i, j) -> j >= n ? driven.at(i, j - n + m) : i < n ? own.get(i, j) : zero),
          new TaylorMatrix(monomials, n + past, m, driven),
          new TaylorMatrix(
              monomials,
              c.rows(),
              n + past,
              (i, j) -> j < n ? c.get(i, j) : passed.at(i, j - n + m)),
          new TaylorMatrix(monomials, c.rows(), m, passed),
          n);
    }

    /** The age of the command that acts when the sensors are read. */
    private int oldest(int input) {
      TaylorModel delay = value(formulas.delays().get(input));
      if (Math.ceil(delay.lower()) != Math.ceil(delay.upper())) {
        throw new EnclosureException("a reading with feedthrough jumps at a whole delay");
      }
      return (int) Math.ceil(delay.upper());
    }

    /** What multiplies the command of each age, for inputs with this delay. */
    private List<TaylorMatrix> byAge(Formula formula) {
      TaylorModel delay = value(formula);
      double first = Math.max(0, Math.floor(delay.lower()));
      double last = Math.ceil(delay.upper());
      if (delay.lower() < -SLIVER || last * b.columns() > Plant.MAX_STATES) {
        throw new EnclosureException("the delay may be below zero, or too long");
      }
      if (hold.isEmpty() && first != last) {
        throw new EnclosureException("the delay of a discrete plant may not be whole");
      }
      TaylorMatrix none = TaylorMatrix.of(monomials, Matrix.zeros(b.rows(), b.columns()));
      TaylorMatrix whole = hold.map(held -> held.integral().times(b)).orElse(b);
      List<TaylorMatrix> ages = new ArrayList<>();
      TaylorMatrix before = none;
      for (int age = 0; age <= last; age++) {
        TaylorMatrix upTo = age < first ? none : age == last ? whole : drive(age, delay);
        ages.add(upTo.minus(before));
        before = upTo;
      }
      return ages;
    }

    /** The commands up to this age act for the last age + 1 - delay of a sample, if within it. */
    private TaylorMatrix drive(int age, TaylorModel delay) {
      TaylorModel part = delay.negate().plus(age + 1);
      if (part.lower() < 0 || part.upper() > 1) {
        part = TaylorFunctions.abs(part).minus(TaylorFunctions.abs(part.plus(-1)));
        part = part.plus(1).times(0.5);
      }
      return TaylorHold.of(a, part.times(time.orElseThrow())).integral().times(b);
    }

    private TaylorMatrix matrix(List<List<Formula>> rows) {
      return new TaylorMatrix(
          monomials, rows.size(), rows.get(0).size(), (i, j) -> value(rows.get(i).get(j)));
    }

    private TaylorModel value(Formula formula) {
      return values.get(formula.line());
    }

    private TaylorModel value(Tape.Line line, List<TaylorModel> constants) {
      return switch (line.operation()) {
        case CONSTANT -> TaylorModel.constant(monomials, line.number());
        case ROUNDED -> TaylorModel.rounded(monomials, line.number());
        case VARIABLE -> constants.get((int) line.number());
        case PLUS -> values.get(line.left()).plus(values.get(line.right()));
        case TIMES -> values.get(line.left()).times(values.get(line.right()));
        case NEGATE -> values.get(line.left()).negate();
        case RECIPROCAL -> TaylorFunctions.reciprocal(values.get(line.left()));
        case ABS -> TaylorFunctions.abs(values.get(line.left()));
        case SQRT -> TaylorFunctions.sqrt(values.get(line.left()));
        case EXP -> TaylorFunctions.exp(values.get(line.left()));
        case LOG -> TaylorFunctions.log(values.get(line.left()));
        case SIN -> TaylorFunctions.sin(values.get(line.left()));
        case COS -> TaylorFunctions.cos(values.get(line.left()));
      };
    }
  }
}
