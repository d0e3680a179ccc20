package org.deadbeat.core.internal.schedule;

import java.util.ArrayList;
import java.util.List;
import org.deadbeat.core.Controller;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Output;
import org.deadbeat.core.code.Realisation;
import org.deadbeat.core.internal.certificate.Loop;

/**
 * The responses of some code around a point's plant: from each state of the plant, to a step in
 * each other argument, and to each sine that a reference follows.
 *
 * @param samples at each of some times, a column for each of those experiments, and a row for each
 *     command, state of the plant and tracked output
 * @param commands how many of the rows are commands
 * @param states how many are states
 */
record Responses(List<Matrix> samples, int commands, int states) {
  /** After the first samples come pairs of leaps, each pair twice as long as the last. */
  private static final int DOUBLINGS = 18;

  /** A signal that is this much smaller than the largest of its kind counts as that size. */
  private static final double FAINT = 1e-6;

  static Responses of(PointDesign point, Realisation code) {
    Controller whole = CodeMatrices.of(code);
    Output measured = point.loop().measured();
    Loop loop = new Loop(point.loop().plant(), measured, whole, 0);
    int n = loop.plant().order();
    int readings = measured.size();
    Matrix direct = whole.d().columnRange(readings, whole.measurementCount()).beside(whole.dr());
    Matrix stored = whole.b().columnRange(readings, whole.measurementCount()).beside(whole.br());
    Matrix entry =
        loop.plant()
            .b()
            .times(direct)
            .above(stored.plus(loop.controller().b().times(measured.d()).times(direct)));
    // The arguments are outputs of a generator, whose states follow the loop's.
    Matrix arguments = Matrix.identity(direct.columns());
    Matrix generator = arguments;
    int references = code.numbering().references();
    for (Matrix signal : point.law().source().followed()) {
      for (int i = 0; i < references && oscillates(signal); i++) {
        int row = direct.columns() - 1 - references + i;
        arguments =
            arguments.beside(
                Matrix.generate(
                    arguments.rows(), signal.rows(), (r, c) -> r == row && c == 0 ? 1 : 0));
        generator = diagonal(generator, signal);
      }
    }
    Matrix step =
        loop.matrix()
            .beside(entry.times(arguments))
            .above(Matrix.zeros(generator.rows(), loop.order()).beside(generator));
    Matrix command =
        loop.controller().d().times(measured.c()).beside(whole.c()).beside(direct.times(arguments));
    Matrix x = Matrix.identity(step.rows()).rowRange(0, n);
    Matrix signals = command.above(x);
    if (point.tracked().isPresent()) {
      Output y = point.tracked().get();
      signals = signals.above(y.c().times(x).plus(y.d().times(command)));
    }
    Matrix identity = Matrix.identity(step.rows());
    Matrix starts =
        identity.columnRange(0, n).beside(identity.columnRange(loop.order(), step.rows()));
    return new Responses(sampled(step, signals, starts, 32 + 4 * n), command.rows(), n);
  }

  /**
   * The largest distance of other responses from these, relative to their peaks. It is measured
   * twice: in the model's units, over all the commands of one experiment; and free of units, for
   * each signal over all experiments, once their commands are of one size.
   */
  double distanceOf(Responses other) {
    Matrix peaks = Matrix.zeros(samples.get(0).rows(), samples.get(0).columns());
    Matrix errors = peaks;
    for (int k = 0; k < samples.size(); k++) {
      peaks = larger(peaks, samples.get(k));
      errors = larger(errors, samples.get(k).minus(other.samples.get(k)));
    }
    if (!errors.isFinite()) {
      return Double.POSITIVE_INFINITY;
    }
    double[] weights = new double[peaks.columns()];
    double worst = 0;
    int[] ends = {0, commands, commands + states, peaks.rows()};
    for (int j = 0; j < weights.length; j++) {
      double effort = peaks.block(0, commands, j, j + 1).maxAbs();
      weights[j] = effort > 0 ? 1 / effort : 0;
    }
    Matrix evenPeaks = peaks.times(Matrix.diagonal(weights));
    Matrix evenErrors = errors.times(Matrix.diagonal(weights));
    for (int kind = 0; kind < 3; kind++) {
      double faint = FAINT * evenPeaks.rowRange(ends[kind], ends[kind + 1]).maxAbs();
      for (int i = ends[kind]; i < ends[kind + 1]; i++) {
        worst =
            Math.max(
                worst, share(evenErrors.rowRange(i, i + 1), evenPeaks.rowRange(i, i + 1), faint));
      }
    }
    for (int j = 0; j < weights.length; j++) {
      if (weights[j] > 0) {
        worst =
            Math.max(
                worst,
                share(errors.block(0, commands, j, j + 1), peaks.block(0, commands, j, j + 1), 0));
      }
    }
    return worst;
  }

  private static double share(Matrix error, Matrix peak, double least) {
    return error.maxAbs() == 0 ? 0 : error.maxAbs() / Math.max(least, peak.maxAbs());
  }

  private static Matrix larger(Matrix sizes, Matrix values) {
    return Matrix.generate(
        sizes.rows(),
        sizes.columns(),
        (i, j) -> Math.max(sizes.get(i, j), Math.abs(values.get(i, j))));
  }

  private static List<Matrix> sampled(Matrix step, Matrix signals, Matrix starts, int first) {
    List<Matrix> samples = new ArrayList<>();
    Matrix state = starts;
    for (int k = 0; k < first; k++) {
      samples.add(signals.times(state));
      state = step.times(state);
    }
    Matrix leap = step;
    for (int k = 0; k < 2 * DOUBLINGS; k++) {
      leap = k % 2 == 0 ? leap.times(leap) : leap;
      state = leap.times(state);
      samples.add(signals.times(state));
    }
    return samples;
  }

  /** A generator of sines stays bounded, which one of ramps does not. */
  private static boolean oscillates(Matrix generator) {
    Matrix power = generator;
    for (int k = 0; k < 24; k++) {
      power = power.times(power);
    }
    return generator.rows() > 1 && power.maxAbs() < 2 * generator.rows() * generator.maxAbs();
  }

  private static Matrix diagonal(Matrix first, Matrix second) {
    Matrix corner = Matrix.zeros(first.rows(), second.columns());
    return first.beside(corner).above(corner.transpose().beside(second));
  }
}
