package org.deadbeat.core;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;

/** Plants for tests: the papers' examples, a motor winding, and seeded ones of known structure. */
public final class TestPlants {
  public static final double RESISTANCE = 0.4;
  public static final double INDUCTANCE = 2.5e-3;
  public static final double SAMPLE_TIME = 1e-4;

  private TestPlants() {}

  public static Plant of(Matrix a, Matrix b) {
    return Plant.discrete(a, b).build();
  }

  public static Plant kucera() {
    return of(
        Matrix.ofRowMajor(3, 3, 0, 1, 0, 1, 1, 0, 0, 0, 1),
        Matrix.ofRowMajor(3, 2, 1, 0, 0, 0, 0, 1));
  }

  public static Plant lam() {
    return of(
        Matrix.ofRowMajor(
            5, 5, 1, 1, 0, 1, 0, 0, 0, 1, 0, 0, 0, -1, 0, 0, 0, 0, 0, 0, 1, 0, 0, 1, 0, 0, 1),
        Matrix.ofRowMajor(5, 3, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 1));
  }

  public static Plant sugimoto(int order) {
    return of(
        Matrix.generate(order, order, (i, j) -> i == j ? Math.scalb(1.0, -i) : 0),
        Matrix.generate(order, 1, (i, j) -> 1));
  }

  public static Plant.Builder winding(double resistance, double inductance) {
    return Plant.continuous(
        Matrix.row(-resistance / inductance), Matrix.row(1 / inductance), SAMPLE_TIME);
  }

  /**
   * A heat rod: stable, symmetric, and a long chain of weak couplings. It is heated at these
   * places.
   */
  public static Plant rod(int order, double coupling, int... heated) {
    return of(
        Matrix.generate(
            order,
            order,
            (i, j) -> i == j ? 0.99 - 2 * coupling : Math.abs(i - j) == 1 ? coupling : 0),
        Matrix.generate(order, heated.length, (i, j) -> i == heated[j] ? 1 : 0));
  }

  public static Matrix gaussian(Random random, int rows, int columns) {
    return Matrix.generate(rows, columns, (i, j) -> random.nextGaussian());
  }

  public static Plant dense(Random random, int states, int inputs) {
    return of(
        gaussian(random, states, states).times(1 / Math.sqrt(states)),
        gaussian(random, states, inputs));
  }

  /** One to three reachability indices of one to four, descending. */
  public static List<Integer> indices(Random random) {
    List<Integer> indices = new ArrayList<>();
    for (int count = 1 + random.nextInt(3); count > 0; count--) {
      indices.add(1 + random.nextInt(4));
    }
    indices.sort(Comparator.reverseOrder());
    return indices;
  }

  /** A chain of delays: nilpotent, with this index. */
  public static Matrix chain(int length) {
    return Matrix.generate(length, length, (i, j) -> i == j + 1 ? 1 : 0);
  }

  /**
   * Whole numbers: chains of these lengths and a block that no input reaches, disguised by a
   * feedback and by changes of coordinates that are exactly invertible.
   */
  public static Plant structured(Random random, List<Integer> indices, Matrix unreachable) {
    int m = indices.size();
    Matrix a = Matrix.zeros(0, 0);
    Matrix b = Matrix.zeros(0, 0);
    for (int length : indices) {
      a = diagonal(a, chain(length));
      b = diagonal(b, Matrix.identity(length).columnRange(0, 1));
    }
    int rest = unreachable.rows();
    a =
        a.beside(small(random, a.rows(), rest))
            .above(Matrix.zeros(rest, a.rows()).beside(unreachable));
    b = b.above(Matrix.zeros(rest, m));
    int n = a.rows();
    a = a.plus(b.times(small(random, m, n)));
    for (int k = 0; k < n + 2 && n > 1; k++) {
      Matrix shear = shear(random, n);
      a = Matrix.identity(n).plus(shear).times(a).times(Matrix.identity(n).minus(shear));
      b = b.plus(shear.times(b));
    }
    return of(a, m > 1 ? b.plus(b.times(shear(random, m))) : b);
  }

  /** The same plant with each state multiplied, and each input divided, by a factor. */
  public static Plant inUnits(Plant plant, double[] states, double[] inputs) {
    int n = plant.order();
    return of(
        Matrix.generate(n, n, (i, j) -> plant.a().get(i, j) * states[i] / states[j]),
        Matrix.generate(n, inputs.length, (i, j) -> plant.b().get(i, j) * states[i] * inputs[j]));
  }

  private static Matrix diagonal(Matrix first, Matrix second) {
    return first
        .beside(Matrix.zeros(first.rows(), second.columns()))
        .above(Matrix.zeros(second.rows(), first.columns()).beside(second));
  }

  private static Matrix small(Random random, int rows, int columns) {
    return Matrix.generate(rows, columns, (i, j) -> random.nextInt(3) - 1);
  }

  private static Matrix shear(Random random, int order) {
    int row = random.nextInt(order);
    int column = (row + 1 + random.nextInt(order - 1)) % order;
    int sign = random.nextBoolean() ? 1 : -1;
    return Matrix.generate(order, order, (i, j) -> i == row && j == column ? sign : 0);
  }
}
