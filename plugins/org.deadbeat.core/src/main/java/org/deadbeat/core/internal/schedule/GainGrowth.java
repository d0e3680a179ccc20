package org.deadbeat.core.internal.schedule;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.deadbeat.core.Controller;
import org.deadbeat.core.DesignException;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Finding.Subject;
import org.deadbeat.core.Matrix;

/** Holds the gains at a point against those that are usual in its schedule. */
final class GainGrowth {
  /** Gains that have grown so much, at a value that halving leads to, have a pole there. */
  private static final double UNBOUNDED = 1e3;

  private final String name;
  private final List<PointDesign> usual;

  GainGrowth(String name, List<PointDesign> usual) {
    this.name = name;
    this.usual = usual;
  }

  /** The largest factor by which a part of the controller has grown; at least one. */
  double of(PointDesign point) {
    return Math.max(
        Math.max(1, growth(point, GainGrowth::feedback)),
        Math.max(growth(point, GainGrowth::fromReadings), growth(point, GainGrowth::fromOthers)));
  }

  /** Throws the error for what the plant loses at this value, if the gains show that it does. */
  void refuseUnbounded(double value, PointDesign point) {
    String where = " at " + ScheduleErrors.point(name, value);
    String remedy = "No gains serve on both sides of that value: end the range short of it.";
    if (growth(point, GainGrowth::feedback) > UNBOUNDED) {
      boolean slower = point.steps().isPresent() && point.loop().plant().inputs() > 1;
      String loss =
          slower ? "loses controllability, or needs more steps," : "loses controllability";
      throw refusal(DiagnosticCode.NOT_CONTROLLABLE, "the plant " + loss + where, remedy);
    }
    if (growth(point, GainGrowth::fromReadings) > UNBOUNDED) {
      String loss = point.gain().isPresent() ? "observability" : "controllability or observability";
      throw refusal(DiagnosticCode.NOT_CONSTRUCTIBLE, "the plant loses " + loss + where, remedy);
    }
    if (growth(point, GainGrowth::fromOthers) > UNBOUNDED) {
      String message = "the inputs lose their hold on the tracked output" + where;
      throw refusal(DiagnosticCode.NOT_TRACKABLE, message, remedy);
    }
  }

  private static DesignException refusal(DiagnosticCode code, String message, String remedy) {
    return new DesignException(
        code, Subject.SCHEDULE, message + ", near which the gains grow without bound", remedy);
  }

  private double growth(PointDesign point, ToDoubleFunction<PointDesign> size) {
    double median = usual.stream().mapToDouble(size).sorted().toArray()[usual.size() / 2];
    return median > 0 ? size.applyAsDouble(point) / median : 0;
  }

  private static double feedback(PointDesign point) {
    return point.gain().map(Matrix::norm).orElse(0.0);
  }

  private static double fromReadings(PointDesign point) {
    Controller controller = point.loop().controller();
    return controller.d().norm() + controller.c().times(controller.b()).norm();
  }

  private static double fromOthers(PointDesign point) {
    Controller whole = point.loop().whole();
    int readings = point.loop().measured().size();
    return whole.d().columnRange(readings, whole.measurementCount()).beside(whole.dr()).norm();
  }
}
