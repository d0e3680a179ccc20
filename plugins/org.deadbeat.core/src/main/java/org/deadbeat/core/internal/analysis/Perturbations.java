package org.deadbeat.core.internal.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import org.deadbeat.core.DesignException;
import org.deadbeat.core.Detail;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Finding.Subject;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Perturbation;
import org.deadbeat.core.Progress;
import org.deadbeat.core.internal.linalg.Cancellation;
import org.deadbeat.core.internal.linalg.Ejml;
import org.deadbeat.core.internal.linalg.Spectrum;
import org.ejml.dense.row.NormOps_DDRM;

/**
 * Table 1 of Lam, Tso and Tsing: the spectral radius of M + size * Delta, where Delta has
 * independent Gaussian entries and is scaled to a Frobenius norm of one. Every size, and every loop
 * of the same order, meets the same Deltas.
 */
public final class Perturbations {
  private static final long SEED = 1;
  private static final int MOST_TRIALS = 1_000_000;

  /** Bounds trials x sizes x (order + 5)^3, to about a minute. */
  private static final double MOST_WORK = 5e9;

  private Perturbations() {}

  /**
   * Refuses a request before any work is done.
   *
   * @param order of the whole loop
   */
  public static void check(Perturbation request, int order) {
    if (request.sizes().isEmpty()) {
      throw invalid("no size of perturbation is given", "List some, as in 'perturb [0.01, 0.1]'.");
    }
    for (double size : request.sizes()) {
      if (!(size > 0 && size <= 1e100)) {
        throw invalid(
            "the size of a perturbation must be above zero and at most 1e100, not " + size,
            "It is the Frobenius norm of what is added to the loop matrix, such as 0.01.");
      }
    }
    if (request.trials() < 1) {
      throw invalid("the number of trials must be at least 1, not " + request.trials(), "");
    }
    double each = request.sizes().size() * StrictMath.pow(order + 5, 3);
    long most = (long) Math.min(MOST_TRIALS, MOST_WORK / each);
    if (request.trials() > most) {
      throw new DesignException(
          DiagnosticCode.LIMIT,
          Subject.PERTURB,
          request.trials() + " trials of each size are too many for a loop of " + order + " states",
          most > 0 ? "Ask for 'trials " + most + "' or fewer." : "Use 'vary' in its place.");
    }
  }

  /**
   * The table, a row a size.
   *
   * @param steps the power at which the loop matrix is zero, if there is one
   */
  public static Detail table(
      Matrix loop, Perturbation request, OptionalInt steps, Progress progress) {
    int n = loop.rows();
    check(request, n);
    List<Double> sizes = request.sizes();
    double[][] radii = new double[sizes.size()][request.trials()];
    Random random = new Random(SEED);
    int stride = Math.max(1, request.trials() / 100);
    for (int trial = 0; trial < request.trials(); trial++) {
      if (trial % stride == 0) {
        progress.report("perturbing the loop", (double) trial / request.trials());
      }
      Matrix delta = Matrix.generate(n, n, (i, j) -> random.nextGaussian());
      for (int i = 0; i < sizes.size(); i++) {
        Cancellation.check();
        radii[i][trial] = Spectrum.radius(loop.plus(delta.times(sizes.get(i) / delta.norm())));
      }
    }
    double[] powerNorms = powerNorms(loop, steps.orElse(0));
    List<List<Detail>> rows = new ArrayList<>();
    for (int i = 0; i < sizes.size(); i++) {
      rows.add(row(sizes.get(i), radii[i], powerNorms));
    }
    return new Detail.Table(
        "perturbation",
        "Spectral radius under " + request.trials() + " random perturbations of each size",
        List.copyOf(rows));
  }

  private static List<Detail> row(double size, double[] radii, double[] powerNorms) {
    double mean = Arrays.stream(radii).average().orElseThrow();
    double squares = Arrays.stream(radii).map(radius -> (radius - mean) * (radius - mean)).sum();
    List<Detail> row = new ArrayList<>();
    row.add(new Detail.Scalar("size", "Size", size));
    row.add(new Detail.Scalar("worst", "Worst", Arrays.stream(radii).max().orElseThrow()));
    row.add(new Detail.Scalar("mean", "Mean", mean));
    row.add(
        new Detail.Scalar(
            "deviation", "Standard deviation", Math.sqrt(squares / Math.max(1, radii.length - 1))));
    int k = powerNorms.length;
    if (k > 0) {
      // Theorem 2 (ii): the largest of (k |M^i| |Delta|)^(1/(i+1)) for i below k.
      double bound = 0;
      for (int i = 0; i < k; i++) {
        bound = Math.max(bound, root(k * powerNorms[i], i + 1) * root(size, i + 1));
      }
      row.add(new Detail.Scalar("bound", "Bound (Lam, Theorem 2)", bound));
      row.add(
          new Detail.Scalar(
              "asymptoticBound",
              "Bound as the size goes to zero (Lam, Proposition 1)",
              root(powerNorms[k - 1], k) * root(size, k)));
    }
    return List.copyOf(row);
  }

  /** The spectral norms of I, M, M^2 and so on. */
  private static double[] powerNorms(Matrix loop, int count) {
    double[] norms = new double[count];
    Matrix power = Matrix.identity(loop.rows());
    for (int i = 0; i < count; i++) {
      norms[i] = NormOps_DDRM.inducedP2(Ejml.from(power));
      power = power.times(loop);
    }
    return norms;
  }

  private static double root(double value, int degree) {
    return StrictMath.pow(value, 1.0 / degree);
  }

  private static DesignException invalid(String message, String remedy) {
    return new DesignException(DiagnosticCode.INVALID, Subject.PERTURB, message, remedy);
  }
}
