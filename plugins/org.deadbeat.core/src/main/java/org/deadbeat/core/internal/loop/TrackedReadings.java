package org.deadbeat.core.internal.loop;

import org.deadbeat.core.DesignException;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Finding.Subject;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Output;
import org.deadbeat.core.Plant;
import org.deadbeat.core.internal.linalg.Ranks;
import org.deadbeat.core.internal.linalg.Scaling;
import org.deadbeat.core.internal.linalg.Subspaces;
import org.deadbeat.core.internal.multiprecision.MpMatrix;
import org.deadbeat.core.internal.multiprecision.Precision;
import org.deadbeat.core.internal.plant.Outputs;
import org.deadbeat.core.internal.plant.Plants;
import org.deadbeat.core.internal.realisation.ControlLaw;
import org.deadbeat.core.internal.realisation.Signal;

/** The tracked output as a mix of the readings: under a wrong model nothing else can be held. */
final class TrackedReadings {
  private TrackedReadings() {}

  /**
   * The W with {@code tracked = W measured}.
   *
   * @throws DesignException {@code not-trackable} if there is none
   */
  static Matrix of(LoopRequest request) {
    Output measured = request.measured();
    Output tracked = request.tracked().orElseThrow();
    Matrix readings = measured.c().beside(measured.d());
    Matrix wanted = tracked.c().beside(tracked.d());
    Matrix mix = mix(readings, wanted);
    Scaling columns = Scaling.ofColumns(readings.above(wanted));
    Matrix missed = columns.columns(mix.times(readings).minus(wanted));
    if (Scaling.ofRows(columns.columns(wanted)).rows(missed).maxAbs()
        > Ranks.CLOSE * request.plant().order()) {
      String statement = request.rejectsOnlySteps() ? "integral" : "reject";
      throw new DesignException(
          DiagnosticCode.NOT_TRACKABLE,
          Subject.INTEGRAL,
          "'" + tracked.name() + "' is not part of the measurement '" + measured.name() + "'",
          "Under a wrong model only a measured value can be held without error. Measure it too, or"
              + " remove '"
              + statement
              + "'.");
    }
    return mix;
  }

  /**
   * The reference less the tracked output, from the sensors in use, while the commands are steady.
   */
  static Signal errorAtRest(LoopRequest request, Sensors sensors, ControlLaw law) {
    Plant plant = request.plant();
    Output measured = request.measured();
    Output tracked = request.tracked().orElseThrow();
    int own = plant.ownOrder();
    Signal commands = law.applied().through(Plants.steadyCommands(plant));
    Matrix mix =
        mix(
            Selection.rows(measured.c().columnRange(0, own), sensors.all()),
            tracked.c().columnRange(0, own));
    Signal shown = law.readings().minus(commands.through(Outputs.feedthrough(plant, measured)));
    return law.reference()
        .minus(shown.rows(sensors.all()).through(mix))
        .minus(commands.through(Outputs.feedthrough(plant, tracked)));
  }

  /**
   * The least W with {@code wanted = W readings}, refined so that simple factors come out exactly.
   */
  private static Matrix mix(Matrix readings, Matrix wanted) {
    Scaling columns = Scaling.ofColumns(readings.above(wanted));
    Scaling rows = Scaling.ofRows(columns.columns(readings));
    Matrix source = rows.rows(columns.columns(readings));
    Matrix target = columns.columns(wanted);
    Precision wide = Precision.DOUBLE_DOUBLE;
    MpMatrix inverse = wide.of(Subspaces.of(source).pseudoInverse());
    MpMatrix first = wide.of(target).times(inverse);
    Matrix mix =
        first.plusProduct(wide.of(target).minus(first.times(wide.of(source))), inverse).toMatrix();
    double dust = Ranks.EPSILON * Ranks.EPSILON / Ranks.FAINT;
    return rows.columns(
        Matrix.generate(
            mix.rows(),
            mix.columns(),
            (i, j) ->
                Math.abs(mix.get(i, j)) > dust * mix.rowRange(i, i + 1).maxAbs()
                    ? mix.get(i, j)
                    : 0));
  }
}
