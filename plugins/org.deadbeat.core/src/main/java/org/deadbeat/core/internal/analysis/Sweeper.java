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
import org.deadbeat.core.Progress;
import org.deadbeat.core.Sweep;
import org.deadbeat.core.Variation;
import org.deadbeat.core.Variation.Range;
import org.deadbeat.core.internal.certificate.Loop;
import org.deadbeat.core.internal.linalg.Spectrum;
import org.deadbeat.core.text.Figures;

/** The spectral radius across a variation: its worst, its curves, and where it reaches one. */
public final class Sweeper {
  private static final int BISECTIONS = 20;

  private final VariedLoops loops;
  private final List<Range> ranges;
  private final Map<List<Double>, Double> radii = new ConcurrentHashMap<>();

  private Sweeper(Variation variation, Loop nominal) {
    loops = new VariedLoops(variation, nominal);
    ranges = variation.ranges();
  }

  public static Sweep sweep(Variation variation, Loop nominal, Progress progress) {
    return sweep(variation, nominal, List.of(), progress);
  }

  /** With further points, at which a proof has found the radius large. */
  public static Sweep sweep(
      Variation variation, Loop nominal, List<List<Double>> known, Progress progress) {
    return new Sweeper(variation, nominal).sweep(known, progress);
  }

  private Sweep sweep(List<List<Double>> known, Progress progress) {
    checkRanges();
    Samples samples = loops.samples(known);
    VariedLoops.Found worst = loops.largest(samples, this::radius, progress);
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
    return new Sweep(worst.tried(), worst.value(), worst.point(), curves);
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
    double radius = Spectrum.radius(loops.at(point).inOperation());
    radii.put(point, radius);
    return radius;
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
