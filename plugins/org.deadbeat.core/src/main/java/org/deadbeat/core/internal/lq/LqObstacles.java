package org.deadbeat.core.internal.lq;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.apache.commons.numbers.complex.Complex;
import org.deadbeat.core.DesignException;
import org.deadbeat.core.Finding.Subject;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Plant;
import org.deadbeat.core.internal.linalg.Circle;
import org.deadbeat.core.internal.linalg.Lu;
import org.deadbeat.core.internal.linalg.Scaling;
import org.deadbeat.core.internal.linalg.Spectrum;
import org.deadbeat.core.internal.linalg.Subspaces;
import org.deadbeat.core.internal.system.Figures;
import org.deadbeat.core.internal.system.Modes;
import org.deadbeat.core.internal.system.StateSpace;
import org.deadbeat.core.internal.system.Units;
import org.deadbeat.core.internal.system.ZeroDynamics;

/**
 * Why a stabilisable plant has no LQ gain for a cost: the cost leaves an input open, or a pole
 * stays on the unit circle.
 */
public final class LqObstacles {
  /**
   * A pencil's eigenvalues on the circle are double, so they are known to about half the digits.
   */
  private static final double NEAR_CIRCLE = 1e-6;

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
        new ZeroDynamics(
            StateSpace.of(plant),
            factor.columnRange(0, n),
            factor.columnRange(n, factor.columns()));
    if (dynamics.redundantInputs().columns() > 0) {
      throw openInput(dynamics.redundantInputs());
    }
    Circle circle = new Circle(dynamics.zeros(), 1);
    for (Complex zero : circle.eigenvalues()) {
      Optional<Complex> point = circle.pointOn(zero);
      if (point.isPresent()) {
        throw new DesignException(
            "no-lq-solution",
            Subject.GOAL,
            "a pole stays on the unit circle: "
                + name
                + " puts no cost on "
                + Modes.describe(point.get(), dynamics.directions(point.get()), plant.states()),
            "Give those states a weight in Q, however small.");
      }
    }
  }

  /** Why the Riccati equation of an indefinite cost has no stabilising solution. */
  public DesignException ofIndefinite(Cost cost, Units units) {
    int n = plant.order();
    Pencil pencil = Pencil.of(units.balance(StateSpace.of(plant)), cost.in(units));
    Subspaces generic = Subspaces.of(pencil.at(0.6180339887));
    if (generic.kernel().columns() > 0) {
      return openInput(generic.kernel().rowRange(2 * n, 2 * n + plant.inputCount()));
    }
    return DoubleStream.of(0.6180339887, -0.4142135624)
        .mapToObj(shift -> nearestToCircle(pencil, shift, n))
        .flatMap(Optional::stream)
        .findFirst()
        .map(
            mode ->
                new DesignException(
                    "no-lq-solution",
                    Subject.GOAL,
                    "a pole stays on the unit circle: "
                        + name
                        + " is indefinite, and gives no positive cost to "
                        + mode,
                    "Raise R, or the weight of those states in Q."))
        .orElseGet(
            () ->
                new DesignException(
                    "no-lq-solution",
                    Subject.GOAL,
                    name
                        + " is indefinite, and no stabilising solution of its Riccati equation was found",
                    "Make [Q N; N' R] positive semidefinite, or give the weighting as H and J."));
  }

  private Optional<String> nearestToCircle(Pencil pencil, double shift, int order) {
    Optional<Matrix> inverted = Lu.solve(pencil.at(shift), pencil.right());
    List<Complex> images = inverted.map(Spectrum::of).orElse(List.of());
    return images.stream()
        .filter(image -> image.abs() > 0)
        .filter(image -> Math.abs(pole(image, shift).abs() - 1) <= NEAR_CIRCLE)
        .min(Comparator.comparingDouble(image -> Math.abs(pole(image, shift).abs() - 1)))
        .map(
            image -> {
              Complex pole = pole(image, shift).divide(pole(image, shift).abs());
              return Modes.describe(
                  Math.abs(pole.imag()) <= NEAR_CIRCLE
                      ? Complex.ofCartesian(Math.rint(pole.real()), 0)
                      : pole,
                  Modes.directions(inverted.orElseThrow(), image).rowRange(0, order),
                  plant.states());
            });
  }

  private static Complex pole(Complex image, double shift) {
    return Complex.ONE.divide(image).add(shift);
  }

  private DesignException openInput(Matrix directions) {
    return new DesignException(
        "no-lq-solution",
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
      Matrix weights = cost.joined().times(1 / cost.joined().maxAbs());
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
