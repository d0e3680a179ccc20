package org.deadbeat.generator.chart;

import java.util.List;
import java.util.Optional;
import org.deadbeat.core.Design;
import org.deadbeat.generator.internal.chart.Experiments;
import org.deadbeat.generator.internal.chart.LoopFigures;
import org.deadbeat.generator.internal.chart.MarginFigures;
import org.deadbeat.generator.internal.chart.ResponseFigures;
import org.deadbeat.generator.internal.chart.ScheduleFigures;

/** The plots of a design. Each call simulates or computes, so keep it off a UI thread. */
public final class Plots {
  private Plots() {}

  /**
   * Responses in time, the most telling first: reference steps, a release from an initial state, a
   * load step, sensor noise, and a run into the input limits. None for a design in a prime field.
   */
  public static List<Figure> responses(Design design) {
    return Experiments.of(design).stream().map(ResponseFigures::of).toList();
  }

  /** The Bode and Nyquist plots and the sensitivity, for a design that has margins. */
  public static Optional<Figure> margins(Design design) {
    return design.margins().map(margins -> MarginFigures.of(design.plant(), margins));
  }

  /** The poles of plant and loop with the unit circle; absent in a prime field. */
  public static Optional<Figure> poles(Design design) {
    return design.controller().map(controller -> LoopFigures.poles(design));
  }

  /** The gains across the constant that the design schedules. */
  public static Optional<Figure> schedule(Design design) {
    return design.schedule().map(schedule -> ScheduleFigures.of(design, schedule));
  }

  /** The spectral radius along each range that the design varies. */
  public static Optional<Figure> sweep(Design design) {
    return design.sweep().map(LoopFigures::sweep);
  }
}
