package org.deadbeat.core.internal.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.deadbeat.core.DesignException;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Finding;
import org.deadbeat.core.Finding.Subject;
import org.deadbeat.core.Output;
import org.deadbeat.core.Progress;
import org.deadbeat.core.Sweep;
import org.deadbeat.core.Variation;
import org.deadbeat.core.Variation.Range;
import org.deadbeat.core.internal.certificate.Loop;
import org.deadbeat.core.internal.linalg.Spectrum;
import org.deadbeat.core.internal.plant.Outputs;
import org.deadbeat.core.internal.plant.Plants;
import org.deadbeat.core.text.Figures;

/**
 * Closes the nominal controller around each plant of a variation: along each range, over the box of
 * all of them, and ever closer around the worst point.
 */
public final class Sweeper {
  private static final int ZOOMS = 6;
  private static final int BISECTIONS = 20;

  private final Variation variation;
  private final List<Range> ranges;
  private final Loop nominal;
  private final Map<List<Double>, Double> radii = new ConcurrentHashMap<>();

  private Sweeper(Variation variation, Loop nominal) {
    this.variation = variation;
    this.ranges = variation.ranges();
    this.nominal = nominal;
  }

  public static Sweep sweep(Variation variation, Loop nominal, Progress progress) {
    return new Sweeper(variation, nominal).sweep(progress);
  }

  /** Such as "L = 0.001, R = 0.4". */
  static String describe(List<Range> ranges, List<Double> point) {
    return String.join(
        ", ",
        IntStream.range(0, ranges.size())
            .mapToObj(i -> ranges.get(i).name() + " = " + Figures.of(point.get(i)))
            .toList());
  }

  private Sweep sweep(Progress progress) {
    checkRanges();
    Samples samples = new Samples(ranges, nominal.order());
    List<List<Double>> points = new ArrayList<>(samples.all());
    List<Double> worst = worstOf(points, progress);
    for (int zoom = 1; zoom <= ZOOMS; zoom++) {
      List<List<Double>> near = samples.around(worst, zoom);
      points.addAll(near);
      worst = worstOf(near, Progress.NONE);
    }
    List<OptionalDouble> losses =
        Parallel.map(
            IntStream.range(0, 2 * ranges.size()).boxed().toList(),
            side -> loss(samples, side / 2, side % 2 == 1),
            done -> progress.report("finding where stability is lost", done));
    List<Sweep.Curve> curves = new ArrayList<>();
    for (int i = 0; i < ranges.size(); i++) {
      int index = i;
      List<Double> values = samples.along(index);
      List<Double> along = values.stream().map(x -> radius(samples.nominalBut(index, x))).toList();
      curves.add(
          new Sweep.Curve(ranges.get(i), values, along, losses.get(2 * i), losses.get(2 * i + 1)));
    }
    return new Sweep((int) points.stream().distinct().count(), radius(worst), worst, curves);
  }

  private List<Double> worstOf(List<List<Double>> points, Progress progress) {
    List<Double> found =
        Parallel.map(points, this::radius, done -> progress.report("sweeping the ranges", done));
    int worst = 0;
    for (int k = 1; k < found.size(); k++) {
      worst = found.get(k) > found.get(worst) ? k : worst;
    }
    return points.get(worst);
  }

  /** The first value at which the radius reaches one, going from the nominal value up or down. */
  private OptionalDouble loss(Samples samples, int index, boolean upwards) {
    double stable = ranges.get(index).nominal();
    try {
      for (double value : samples.outwards(index, upwards)) {
        if (radius(samples.nominalBut(index, value)) >= 1) {
          double unstable = value;
          for (int k = 0; k < BISECTIONS; k++) {
            double middle = (stable + unstable) / 2;
            boolean holds = radius(samples.nominalBut(index, middle)) < 1;
            stable = holds ? middle : stable;
            unstable = holds ? unstable : middle;
          }
          return OptionalDouble.of(unstable);
        }
        stable = value;
      }
      return OptionalDouble.empty();
    } catch (DesignException noPlant) {
      // Beyond the range that was asked for, the model need not make sense.
      return OptionalDouble.empty();
    }
  }

  private double radius(List<Double> point) {
    Double known = radii.get(point);
    if (known != null) {
      return known;
    }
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
      int past = real.plant().order() - real.plant().ownOrder();
      int remembered = past == nominal.remembered() ? past : 0;
      Loop loop = new Loop(Plants.pair(real.plant()), measured, nominal.controller(), remembered);
      double radius = Spectrum.radius(loop.inOperation());
      radii.put(point, radius);
      return radius;
    } catch (DesignException failure) {
      Finding cause = failure.findings().get(0);
      String message = "at " + describe(ranges, point) + ", " + cause.message();
      int index = cause.subject() == Subject.VARY ? cause.index() : 0;
      throw new DesignException(
          List.of(Finding.error(cause.code(), Subject.VARY, message, cause.remedy()).at(index)));
    }
  }

  private void checkRanges() {
    for (int i = 0; i < ranges.size(); i++) {
      Range range = ranges.get(i);
      if (!(range.low() <= range.high() && Double.isFinite(range.high() - range.low()))) {
        String ends = Figures.of(range.low()) + " to " + Figures.of(range.high());
        String message = "'" + range.name() + "' cannot run from " + ends;
        throw new DesignException(
            List.of(
                Finding.of(
                        DiagnosticCode.INVALID, Subject.VARY, message, "Give the lower end first.")
                    .at(i)));
      }
    }
  }
}
