package org.deadbeat.core.internal.methods;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.internal.linalg.Lu;
import org.deadbeat.core.internal.linalg.Schur;
import org.deadbeat.core.internal.linalg.Subspaces;
import org.deadbeat.core.internal.linalg.Sylvester;
import org.deadbeat.core.internal.polynomial.Term;
import org.deadbeat.core.internal.system.StateSpace;

/**
 * The objective of Lam, Tso and Tsing, "On the design of robust deadbeat regulators", with their
 * equation numbers and their sign, u = +K x.
 *
 * <p>With J the Jordan matrix whose chains are the reachability indices, a parameter matrix G gives
 * T by {@code A T - T J + B G = 0} (19), the gain G T^-1, the loop M and the objective |M|^2. The
 * plant must be reachable, A invertible, and the columns of B independent.
 */
final class LamObjective {
  private final StateSpace plant;
  private final Matrix basis;
  private final Matrix coordinates;
  private final Schur schur;
  private final List<Integer> indices;

  /** J. */
  private final Matrix shift;

  private final Schur jordan;

  /** For each effective parameter, E with a one in its place in G. */
  private final List<Matrix> units = new ArrayList<>();

  /** The derivative of T by each (23), which does not depend on G. */
  private final List<Matrix> slopes = new ArrayList<>();

  /**
   * Prepares the derivatives.
   *
   * @param basis with its inverse {@code coordinates}, leads to the states in which M is measured
   */
  LamObjective(StateSpace plant, List<Integer> indices, Matrix basis, Matrix coordinates) {
    this.plant = plant;
    this.basis = basis;
    this.coordinates = coordinates;
    int n = plant.order();
    List<Term> columns = Term.below(indices);
    schur = Schur.of(plant.a());
    this.indices = indices;
    shift = Matrix.generate(n, n, (i, j) -> j == i + 1 && columns.get(i).power() > 0 ? 1 : 0);
    jordan = Schur.of(shift.negate());
    // The gain does not depend on the last columns of each chain, as many as the shortest has.
    int shortest = indices.get(indices.size() - 1);
    for (int place = 0; place < plant.inputs() * n; place++) {
      int row = place / n;
      int column = place % n;
      if (columns.get(column).power() >= shortest) {
        Matrix unit = Matrix.generate(plant.inputs(), n, (i, j) -> i == row && j == column ? 1 : 0);
        transformation(unit)
            .ifPresent(
                slope -> {
                  units.add(unit);
                  slopes.add(slope);
                });
      }
    }
  }

  int parameterCount() {
    return units.size();
  }

  /** Empty where T is singular. */
  Optional<Point> at(Matrix g) {
    return transformation(g)
        .flatMap(Lu::inverse)
        .map(inverse -> new Point(g, inverse))
        .filter(point -> Double.isFinite(point.value()));
  }

  private Optional<Matrix> transformation(Matrix g) {
    return Sylvester.solve(schur, jordan, plant.b().times(g).negate());
  }

  private static Matrix unit(int length, int index) {
    return Matrix.generate(length, 1, (i, j) -> i == index ? 1 : 0);
  }

  /** The objective and its derivatives by the effective parameters, at one G. */
  final class Point {
    private final Matrix g;
    private final Matrix inverse;
    private final Matrix gain;
    private final Matrix loop;

    private Point(Matrix g, Matrix inverse) {
      this.g = g;
      this.inverse = inverse;
      gain = g.times(inverse);
      loop = basis.times(plant.a().plus(plant.b().times(gain))).times(coordinates);
    }

    Matrix gain() {
      return gain;
    }

    double value() {
      return loop.norm() * loop.norm();
    }

    /** The point whose effective parameters differ from these by a column. */
    Optional<Point> moved(Matrix step) {
      Matrix next = g;
      for (int i = 0; i < units.size(); i++) {
        next = next.plus(units.get(i).times(step.get(i, 0)));
      }
      return at(next);
    }

    /**
     * The same gain from a better conditioned T. Any Z that commutes with J gives the same gain
     * from G Z and T Z; this one makes the last vector of each chain a unit vector, orthogonal to
     * all the others that reach zero as soon.
     */
    Point reconditioned() {
      List<Term> columns = Term.below(indices);
      int n = columns.size();
      Matrix t = transformation(g).orElseThrow();
      Matrix z = Matrix.zeros(n, 0);
      for (int length : indices) {
        int last = z.columns() + length - 1;
        Matrix others = Matrix.zeros(n, 0);
        for (int j = 0; j < n; j++) {
          if (j != last && indices.get(columns.get(j).line()) - columns.get(j).power() <= length) {
            others = others.beside(j < z.columns() ? z.columnRange(j, j + 1) : unit(n, j));
          }
        }
        Matrix fit = Subspaces.of(t.times(others)).pseudoInverse().times(t.times(unit(n, last)));
        Matrix end = unit(n, last).minus(others.times(fit));
        Matrix chain = end.times(1 / t.times(end).norm());
        while (chain.columns() < length) {
          chain = shift.times(chain.columnRange(0, 1)).beside(chain);
        }
        z = z.beside(chain);
      }
      return at(g.times(z)).orElse(this);
    }

    /** A row for each parameter: the entries of {@code dM = B (E - G T^-1 dT) T^-1} (22). */
    Matrix jacobian() {
      Matrix left = basis.times(plant.b());
      Matrix right = inverse.times(coordinates);
      double[][] rows = new double[units.size()][];
      for (int i = 0; i < rows.length; i++) {
        Matrix inner = units.get(i).minus(gain.times(slopes.get(i)));
        rows[i] = left.times(inner.times(right)).toRowMajor();
      }
      return Matrix.of(rows);
    }

    /** {@code 2 tr(M' dM)} for each parameter (21), as a column. */
    Matrix gradient(Matrix jacobian) {
      return jacobian.times(Matrix.column(loop.toRowMajor())).times(2);
    }

    /**
     * {@code 2 tr(dM_i' dM_j + M' d2M)} for each pair (24). Equation 25 is taken in the shorter
     * form {@code d2M = -(dM_i dT_j + dM_j dT_i) T^-1}.
     */
    Matrix hessian(Matrix jacobian) {
      Matrix right = inverse.times(coordinates);
      double[][] rows = new double[units.size()][];
      for (int j = 0; j < rows.length; j++) {
        rows[j] = loop.times(basis.times(slopes.get(j)).times(right).transpose()).toRowMajor();
      }
      Matrix bend = jacobian.times(Matrix.of(rows).transpose());
      return jacobian.times(jacobian.transpose()).minus(bend).minus(bend.transpose()).times(2);
    }
  }
}
