package org.deadbeat.core.internal.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.deadbeat.core.DesignException;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Finding;
import org.deadbeat.core.Finding.Subject;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Output;
import org.deadbeat.core.Progress;
import org.deadbeat.core.Variation;
import org.deadbeat.core.Variation.Range;
import org.deadbeat.core.internal.certificate.Loop;
import org.deadbeat.core.internal.plant.Outputs;
import org.deadbeat.core.internal.plant.Plants;
import org.deadbeat.core.internal.schedule.ScheduledModel;
import org.deadbeat.core.internal.system.StateSpace;
import org.deadbeat.core.text.Figures;

/** The nominal controller around each plant of a variation. */
record VariedLoops(Variation variation, Loop nominal) {
  private static final int ZOOMS = 6;

  /**
   * The outcome of a search.
   *
   * @param point where the figure was largest
   * @param tried how many plants were tried
   */
  record Found(List<Double> point, double value, int tried) {}

  /** Such as "L = 0.001, R = 0.4". */
  static String describe(List<Range> ranges, List<Double> point) {
    return String.join(
        ", ",
        IntStream.range(0, ranges.size())
            .mapToObj(i -> ranges.get(i).name() + " = " + Figures.of(point.get(i)))
            .toList());
  }

  Samples samples(List<List<Double>> known) {
    return new Samples(variation.ranges(), nominal.order(), known);
  }

  /** Searches along each range, over the box of them all, and ever closer about the worst. */
  Found largest(Function<List<Double>, Double> figure, Progress progress) {
    return largest(samples(List.of()), figure, progress);
  }

  Found largest(Samples samples, Function<List<Double>, Double> figure, Progress progress) {
    List<List<Double>> points = new ArrayList<>(samples.all());
    Found worst = largestOf(points, figure, progress);
    for (int zoom = 1; zoom <= ZOOMS; zoom++) {
      List<List<Double>> near = samples.around(worst.point(), zoom);
      points.addAll(near);
      worst = largestOf(near, figure, Progress.NONE);
    }
    return new Found(worst.point(), worst.value(), (int) points.stream().distinct().count());
  }

  /** The loop at one value of each constant. */
  Loop at(List<Double> point) {
    try {
      Variation.Instance real = variation.model().apply(point);
      Output measured = Outputs.measured(real.plant(), real.measured());
      if (measured.size() != nominal.measured().size()
          || real.plant().inputCount() != nominal.plant().inputs()
          || nominal.controller().d().times(measured.d()).maxAbs() != 0) {
        throw new DesignException(
            DiagnosticCode.DIMENSION,
            Subject.VARY,
            "the plant's inputs, readings or feedthrough no longer fit the controller",
            "Vary only constants that leave the sizes, and the zero rows of D, as they are.");
      }
      if (variation.model() instanceof ScheduledModel model) {
        return new Loop(Plants.pair(real.plant()), measured, model.controller(point), 0);
      }
      int past = real.plant().order() - real.plant().ownOrder();
      StateSpace pair = Plants.pair(real.plant());
      boolean sameDelays =
          past == nominal.remembered()
              && shift(pair, past).minus(shift(nominal.plant(), past)).maxAbs() == 0;
      return new Loop(pair, measured, nominal.controller(), sameDelays ? past : 0);
    } catch (DesignException failure) {
      throw located(failure, point);
    }
  }

  /** The equations of the delay states, which tell whose past commands they are. */
  private static Matrix shift(StateSpace pair, int past) {
    int end = pair.order();
    return pair.a()
        .block(end - past, end, end - past, end)
        .beside(pair.b().rowRange(end - past, end));
  }

  /** The tracked output at that point, over the whole state of the plant there. */
  Output tracked(List<Double> point, Output nominalOutput) {
    try {
      Output output =
          variation.model() instanceof Variation.TrackingModel model
              ? model.tracked(point)
              : nominalOutput;
      if (output.size() != nominalOutput.size()) {
        throw new DesignException(
            DiagnosticCode.DIMENSION,
            Subject.VARY,
            "the tracked output no longer fits the controller",
            "Vary only constants that leave the sizes as they are.");
      }
      return Outputs.widen(variation.model().apply(point).plant(), output, Subject.TRACK);
    } catch (DesignException failure) {
      throw located(failure, point);
    }
  }

  private DesignException located(DesignException failure, List<Double> point) {
    Finding cause = failure.findings().get(0);
    String message = "at " + describe(variation.ranges(), point) + ", " + cause.message();
    int index = cause.subject() == Subject.VARY ? cause.index() : 0;
    return new DesignException(
        List.of(Finding.error(cause.code(), Subject.VARY, message, cause.remedy()).at(index)));
  }

  private static Found largestOf(
      List<List<Double>> points, Function<List<Double>, Double> figure, Progress progress) {
    List<Double> found =
        Parallel.map(points, figure, done -> progress.report("sweeping the ranges", done));
    int worst = 0;
    for (int k = 1; k < found.size(); k++) {
      worst = found.get(k) > found.get(worst) ? k : worst;
    }
    return new Found(points.get(worst), found.get(worst), points.size());
  }
}
