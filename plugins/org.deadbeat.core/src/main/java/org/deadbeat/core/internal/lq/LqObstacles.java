package org.deadbeat.core.internal.lq;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.apache.commons.numbers.complex.Complex;
import org.deadbeat.core.DesignException;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Finding.Subject;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Plant;
import org.deadbeat.core.internal.linalg.Circle;
import org.deadbeat.core.internal.linalg.Lu;
import org.deadbeat.core.internal.linalg.Ranks;
import org.deadbeat.core.internal.linalg.Scaling;
import org.deadbeat.core.internal.linalg.Spectrum;
import org.deadbeat.core.internal.linalg.Subspaces;
import org.deadbeat.core.internal.plant.Plants;
import org.deadbeat.core.internal.system.Balancing;
import org.deadbeat.core.internal.system.Modes;
import org.deadbeat.core.internal.system.StateSpace;
import org.deadbeat.core.internal.system.ZeroDynamics;
import org.deadbeat.core.text.Figures;

/**
 * Why a stabilisable plant has no LQ gain for a cost: the cost leaves an input open, or a pole
 * stays on the unit circle.
 */
public final class LqObstacles {
  /**
   * A pencil's eigenvalues on the circle are double, so they are known to about half the digits.
   */
  private static final double NEAR_CIRCLE = 1e-6;

  private static final int QUICK_SQUARINGS = 8;

  /** Any point that is unlikely to be a pole. */
  private static final double SHIFT = 0.6180339887;

  private static final String STAYS = "a pole stays on the unit circle: ";

  private final Plant plant;
  private final String name;

  /** Speaks of this plant, and of a weighting of this name. */
  public LqObstacles(Plant plant, String name) {
    this.plant = plant;
    this.name = "'" + name + "'";
  }

  /**
   * Refuses the cost {@code |Hx + Ju|^2} unless (A, B, H, J) is left invertible and has no zero on
   * the unit circle. Then a gain exists (Kučera 1999, section 6).
   *
   * @param factor [H J], with independent rows
   */
  public void requireNone(Matrix factor) {
    int n = plant.order();
    if (factor.rows() == factor.columns()) {
      return;
    }
    ZeroDynamics dynamics =
        ZeroDynamics.of(
            Plants.pair(plant), factor.columnRange(0, n), factor.columnRange(n, factor.columns()));
    if (dynamics.redundantInputs().columns() > 0) {
      throw openInput(dynamics.redundantInputs());
    }
    Circle circle = new Circle(dynamics.zeros(), 1);
    for (Complex zero : circle.eigenvalues()) {
      Optional<Complex> point = circle.pointOn(zero);
      if (point.isPresent()) {
        throw unweighed(
            Modes.describe(point.get(), dynamics.directions(point.get()), plant.states()));
      }
    }
  }

  /**
   * Refuses a solution that owes its stability to rounding: it has a pole next to the circle whose
   * cost is lost in the last digits of the weights. A long reduction can miss such a mode.
   */
  public void requireWeighedPoles(Cost cost, Matrix gain, Balancing units) {
    Matrix weights = cost.joined();
    Matrix loop = Plants.pair(plant).loop(gain);
    if (decaysSoon(units.states().similar(loop)) || Spectrum.radius(loop) < 1 - NEAR_CIRCLE) {
      return;
    }
    for (Spectrum.Mode mode : Spectrum.modes(loop, pole -> pole.abs() >= 1 - NEAR_CIRCLE)) {
      Matrix motion = mode.directions().above(gain.times(mode.directions()).negate());
      double stage = motion.transpose().times(weights).times(motion).norm();
      double terms = motion.abs().transpose().times(weights.abs()).times(motion.abs()).norm();
      if (stage < Ranks.CLOSE * terms) {
        throw unweighed(onCircle(mode.value(), units.states().inverse().rows(mode.directions())));
      }
    }
  }

  /** A few squarings show of most loops that no pole is near the circle, and cost no Schur form. */
  private static boolean decaysSoon(Matrix loop) {
    Matrix power = loop;
    for (int round = 0; round < QUICK_SQUARINGS && !(power.norm() < 0.5); round++) {
      power = power.times(power);
    }
    return power.norm() < 0.5;
  }

  /** Why no stabilising solution was found. */
  public DesignException explain(Cost cost, Balancing units, boolean semidefinite) {
    int n = plant.order();
    Pencil pencil = Pencil.of(units.balance(Plants.pair(plant)), cost.in(units));
    if (!semidefinite) {
      Matrix kernel = Subspaces.of(pencil.at(SHIFT)).kernel();
      if (kernel.columns() > 0) {
        return openInput(kernel.rowRange(2 * n, 2 * n + plant.inputCount()));
      }
    }
    Optional<String> mode = nearestToCircle(pencil, SHIFT, n);
    if (semidefinite) {
      return mode.map(this::unweighed).orElseGet(LqObstacles::illConditioned);
    }
    return new DesignException(
        DiagnosticCode.NO_LQ_SOLUTION,
        Subject.GOAL,
        mode.map(words -> STAYS + name + " is indefinite, and gives no positive cost to " + words)
            .orElse(
                name
                    + " is indefinite, and its Riccati equation has no stabilising solution that could be found"),
        "Raise R or Q until [Q N; N' R] is positive semidefinite, or give the weighting as H and J.");
  }

  private DesignException unweighed(String mode) {
    return new DesignException(
        DiagnosticCode.NO_LQ_SOLUTION,
        Subject.GOAL,
        STAYS + name + " puts no cost on " + mode,
        "Give those states a weight in Q, or a larger one.");
  }

  private static DesignException illConditioned() {
    return new DesignException(
        DiagnosticCode.ILL_CONDITIONED,
        Subject.GOAL,
        "the Riccati equation is too ill-conditioned to solve in doubles",
        "The inputs move some unstable mode very weakly, or the weights are extreme. Try a shorter"
            + " sample time, more inputs, or weights nearer to each other.");
  }

  /** Words for a mode that is taken to lie on the circle. */
  private String onCircle(Complex near, Matrix directions) {
    Complex pole = near.divide(near.abs());
    boolean real = Math.abs(pole.imag()) <= NEAR_CIRCLE;
    return Modes.describe(
        real ? Complex.ofCartesian(Math.rint(pole.real()), 0) : pole, directions, plant.states());
  }

  private Optional<String> nearestToCircle(Pencil pencil, double shift, int order) {
    Optional<Matrix> inverted = Lu.solve(pencil.at(shift), pencil.right());
    List<Complex> images = inverted.map(Spectrum::of).orElse(List.of());
    return images.stream()
        .filter(image -> image.abs() > 0)
        .filter(image -> Math.abs(pole(image, shift).abs() - 1) <= NEAR_CIRCLE)
        .min(Comparator.comparingDouble(image -> Math.abs(pole(image, shift).abs() - 1)))
        .map(
            image ->
                onCircle(
                    pole(image, shift),
                    Modes.directions(inverted.orElseThrow(), image).rowRange(0, order)));
  }

  private static Complex pole(Complex image, double shift) {
    return Complex.ONE.divide(image).add(shift);
  }

  private DesignException openInput(Matrix directions) {
    return new DesignException(
        DiagnosticCode.NO_LQ_SOLUTION,
        Subject.GOAL,
        name
            + " does not fix the input: it puts no cost on "
            + Figures.count(directions.columns(), "direction")
            + " of the input, "
            + Modes.mostly(directions, plant.inputs()).replaceFirst("state", "input"),
        "Give every input a weight in R, however small, or weigh more of the states in Q.");
  }

  /** {@code left - z right} on state, costate and input, whose eigenvalues include the poles. */
  private record Pencil(Matrix left, Matrix right) {
    static Pencil of(StateSpace pair, Cost cost) {
      int n = pair.order();
      int m = pair.inputs();
      Matrix identity = Matrix.identity(n);
      Matrix weights = cost.joined().times(1 / Math.max(cost.joined().maxAbs(), Double.MIN_NORMAL));
      Matrix dynamics = pair.a().beside(Matrix.zeros(n, n)).beside(pair.b());
      Matrix left =
          dynamics.above(
              weights
                  .columnRange(0, n)
                  .beside(identity.negate().above(Matrix.zeros(m, n)))
                  .beside(weights.columnRange(n, n + m)));
      Matrix right =
          identity
              .beside(Matrix.zeros(n, n + m))
              .above(
                  Matrix.zeros(n + m, n)
                      .beside(pair.a().beside(pair.b()).transpose().negate())
                      .beside(Matrix.zeros(n + m, m)));
      Scaling rows = Scaling.ofRows(left.beside(right));
      return new Pencil(rows.rows(left), rows.rows(right));
    }

    Matrix at(double z) {
      return left.minus(right.times(z));
    }
  }
}
