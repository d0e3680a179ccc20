package org.deadbeat.core.internal.poles;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Progress;
import org.deadbeat.core.internal.linalg.Lu;
import org.deadbeat.core.internal.linalg.Ranks;
import org.deadbeat.core.internal.multiprecision.Qr;
import org.deadbeat.core.internal.poles.JordanLayout.Group;
import org.deadbeat.core.internal.poles.JordanLayout.Link;
import org.deadbeat.core.internal.system.StateSpace;

/**
 * Spends the freedom of several inputs on a well-conditioned X in {@code A X - B U = X J}.
 *
 * <p>The solutions are linear in a few parameters for each link of J. Over these it minimises the
 * sum, over the chains, of the squared norms of a chain's columns of X times those of its rows of
 * X^-1. For distinct poles that is the sum of their squared condition numbers, the measure of
 * Kautsky, Nichols and Van Dooren (1985). That measure is blind to the gain, and would pay a
 * thousand times the gain for a little more conditioning, so it is multiplied by a power of the
 * gain.
 */
final class RobustBasis {
  /** The most doubles to keep for the free directions, and as many again for driven links. */
  private static final long MEMORY = 8_000_000;

  private static final double WORK = 1e9;
  private static final int MOST_STEPS = 400;
  private static final int LEAST_STEPS = 25;

  /** Up to this order the search runs to the end, so a symmetric machine gets a symmetric gain. */
  private static final int SMALL = 12;

  /**
   * The units in which to judge.
   *
   * @param states conditioning is that of {@code states * X}
   * @param inputs the effort of U is {@code inputs * U}, in the same units
   * @param gainPower the power of the gain by which the measure is multiplied
   * @param freeGain a gain of this size for each state counts as none
   */
  record Metric(Matrix states, Matrix inputs, double gainPower, double freeGain) {
    /** Whether the gain counts as much as the conditioning. */
    boolean isFrugal() {
      return gainPower >= 1;
    }
  }

  /**
   * What the search found.
   *
   * @param vectors [X; U]
   * @param condition about the root mean square of the condition numbers; infinite if X is singular
   * @param sensitivity the same without the factor for the gain
   */
  record Result(JordanLayout layout, Matrix vectors, double condition, double sensitivity) {}

  /** A link's stacked columns are {@code free * parameters + driven * driver}. */
  private record Node(Link link, int width, Matrix free, Matrix driven, int firstParameter) {}

  private final JordanLayout layout;
  private final Metric metric;
  private final int order;
  private final int height;
  private final List<Node> nodes = new ArrayList<>();
  private final int[] chainOfColumn;
  private final Random random = new Random(0);
  private int parameters;

  private RobustBasis(StateSpace pair, JordanLayout layout, Metric metric) {
    this.layout = layout;
    this.metric = metric;
    order = pair.order();
    height = order + pair.inputs();
    chainOfColumn = new int[order];
    for (Group group : layout.groups()) {
      ShiftedPair equation = new ShiftedPair(pair, group.block());
      Matrix free = affordable(equation.kernel(), group);
      int width = group.width();
      Matrix driven =
          group.isDriven()
              ? equation.solve(Matrix.identity(order * width).columnRange(0, order))
              : Matrix.zeros(0, 0);
      for (Link link : group.links()) {
        nodes.add(new Node(link, width, free, driven, parameters));
        parameters += free.columns();
        Arrays.fill(chainOfColumn, link.column(), link.column() + width, link.chain());
      }
    }
  }

  /**
   * Searches, from a seeded start.
   *
   * @return empty if the layout would take too much memory
   */
  static Optional<Result> search(
      StateSpace pair, JordanLayout layout, Metric metric, Progress progress) {
    long driven = layout.groups().stream().filter(Group::isDriven).mapToLong(Group::width).sum();
    if (driven > 4 && driven * pair.order() * pair.order() > 2 * MEMORY) {
      return Optional.empty();
    }
    return Optional.of(new RobustBasis(pair, layout, metric).minimise(progress));
  }

  private Result minimise(Progress progress) {
    Lbfgs.Sample best = descend(gaussian(1, parameters), progress);
    if (metric.isFrugal()) {
      Lbfgs.Sample other = descend(nearTheOpenLoop(), progress);
      best = other.value() < best.value() ? other : best;
    }
    double condition = Math.sqrt(StrictMath.exp(best.value()) / order);
    Matrix vectors = vectors(best.point());
    Matrix z = metric.states().times(vectors.rowRange(0, order));
    double squares =
        Lu.inverse(z)
            .map(y -> sumOfSquares(meanSquares(z.transpose()), meanSquares(y)))
            .orElse(Double.POSITIVE_INFINITY);
    return new Result(layout, vectors, condition, Math.sqrt(squares / order));
  }

  private Lbfgs.Sample descend(Matrix start, Progress progress) {
    double affordable = WORK / ((double) order * order * order);
    return Lbfgs.minimise(
        this::sample,
        start,
        (int) Math.max(LEAST_STEPS, Math.min(MOST_STEPS, affordable)),
        order <= SMALL ? 1e-12 : 2e-3,
        done -> progress.report("choosing eigenvectors", done));
  }

  /**
   * Vectors that take little input, by a step of inverse iteration. Where poles hardly move, the
   * small gains lie in a narrow valley around the plant's own eigenvectors, which a random start
   * misses.
   */
  private Matrix nearTheOpenLoop() {
    Matrix start = Matrix.zeros(1, 0);
    for (Node node : nodes) {
      int count = node.free().columns();
      Matrix effort = Matrix.zeros(count, count);
      for (int end = height; end <= node.free().rows(); end += height) {
        Matrix inputs = metric.inputs().times(node.free().rowRange(end - height + order, end));
        effort = effort.plus(inputs.transpose().times(inputs));
      }
      Matrix any = gaussian(count, 1);
      Matrix floor = Matrix.identity(count).times(Ranks.EPSILON * effort.norm());
      Matrix least = Lu.solve(effort.plus(floor), any).orElse(any);
      start = start.beside(least.transpose().times(1 / least.norm()));
    }
    return start;
  }

  /** On a large plant, a random part of the free directions. */
  private Matrix affordable(Matrix kernel, Group group) {
    long most =
        Math.max(group.width() * (group.levels().get(0).size() + 2L), MEMORY / height / order);
    return kernel.columns() <= most
        ? kernel
        : kernel.times(new Qr(gaussian(kernel.columns(), (int) most)).span());
  }

  private Matrix vectors(Matrix point) {
    double[] columns = new double[order * height];
    for (Node node : nodes) {
      int first = node.link().column() * height;
      for (int i = 0; i < node.width() * height; i++) {
        double sum = 0;
        for (int j = 0; j < node.free().columns(); j++) {
          sum += node.free().get(i, j) * point.get(0, node.firstParameter() + j);
        }
        for (int j = 0; node.link().driver() != JordanLayout.NONE && j < order; j++) {
          sum += node.driven().get(i, j) * columns[node.link().driver() * height + j];
        }
        columns[first + i] = sum;
      }
    }
    return Matrix.ofRowMajor(order, height, columns).transpose();
  }

  /** The logarithm of the measure, and its gradient. */
  private Lbfgs.Sample sample(Matrix point) {
    Matrix vectors = vectors(point);
    Matrix z = metric.states().times(vectors.rowRange(0, order));
    Optional<Matrix> inverse = Lu.inverse(z);
    if (inverse.isEmpty()) {
      return new Lbfgs.Sample(point, Double.POSITIVE_INFINITY, point);
    }
    Matrix y = inverse.get();
    double[] right = meanSquares(z.transpose());
    double[] left = meanSquares(y);
    double sum = sumOfSquares(right, left);
    Matrix gain = metric.inputs().times(vectors.rowRange(order, height)).times(y);
    double effort = order * metric.freeGain() * metric.freeGain() + gain.norm() * gain.norm();
    double value = StrictMath.log(sum) + metric.gainPower() * StrictMath.log(effort / order);

    // Half the gradients by Z and by U, transposed.
    Matrix weighted = Matrix.generate(order, order, (i, j) -> right[i] * y.get(i, j) / sum);
    Matrix byInputs = y.times(gain.transpose()).times(metric.gainPower() / effort);
    Matrix byStates =
        Matrix.generate(order, order, (i, j) -> left[i] * z.get(j, i) / sum)
            .minus(y.times(y.transpose()).times(weighted))
            .minus(byInputs.times(gain));
    Matrix slope = byStates.times(metric.states()).beside(byInputs.times(metric.inputs()));
    Matrix gradient = pullBack(slope.toArray()).times(2);
    boolean finite = Double.isFinite(value) && gradient.isFinite();
    return new Lbfgs.Sample(point, finite ? value : Double.POSITIVE_INFINITY, gradient);
  }

  private double sumOfSquares(double[] right, double[] left) {
    return IntStream.range(0, order).mapToDouble(j -> right[j] * left[j]).sum();
  }

  /** For each row, the mean squared norm of the rows of its chain. */
  private double[] meanSquares(Matrix rows) {
    double[] sums = new double[layout.chains()];
    int[] counts = new int[layout.chains()];
    for (int i = 0; i < order; i++) {
      counts[chainOfColumn[i]]++;
      for (int j = 0; j < order; j++) {
        sums[chainOfColumn[i]] += rows.get(i, j) * rows.get(i, j);
      }
    }
    return Arrays.stream(chainOfColumn).mapToDouble(chain -> sums[chain] / counts[chain]).toArray();
  }

  /** Turns a gradient by the columns of [X; U] into one by the parameters, last link first. */
  private Matrix pullBack(double[][] slope) {
    double[] gradient = new double[parameters];
    for (int k = nodes.size() - 1; k >= 0; k--) {
      Node node = nodes.get(k);
      for (int part = 0; part < node.width(); part++) {
        for (int i = 0; i < height; i++) {
          double factor = slope[node.link().column() + part][i];
          for (int j = 0; j < node.free().columns(); j++) {
            gradient[node.firstParameter() + j] += factor * node.free().get(part * height + i, j);
          }
          for (int j = 0; node.link().driver() != JordanLayout.NONE && j < order; j++) {
            slope[node.link().driver()][j] += factor * node.driven().get(part * height + i, j);
          }
        }
      }
    }
    return Matrix.row(gradient);
  }

  private Matrix gaussian(int rows, int columns) {
    return Matrix.generate(rows, columns, (i, j) -> random.nextGaussian());
  }
}
