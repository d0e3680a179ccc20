package org.deadbeat.core.internal.loop;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Plant;
import org.deadbeat.core.Waveform;
import org.deadbeat.core.internal.linalg.Ranks;
import org.deadbeat.core.internal.lq.Cost;
import org.deadbeat.core.internal.plant.Plants;
import org.deadbeat.core.internal.system.Balancing;

/**
 * The covariances that {@link NoiseChoice} scales. Their proportions come from the loop under state
 * feedback with white noise at its inputs, so they do not depend on the units of states or
 * readings.
 */
final class NoiseShape {
  private static final int MOST_DOUBLINGS = 30;

  private final ObservedSystem system;
  private final Matrix process;
  private final double[] readings;

  /** For each state of the internal model, the variance of a disturbance as strong as an input. */
  private final double[] disturbances;

  private final double plainGain;

  /** For the state feedback with this gain. */
  NoiseShape(ObservedSystem system, Matrix gain) {
    this.system = system;
    Plant plant = system.plant();
    int own = plant.ownOrder();
    Balancing units = Balancing.balancing(Plants.pair(plant));
    Matrix inputs = units.inputs().columns(Plants.drive(plant).times(Plants.steadyCommands(plant)));
    Matrix whole =
        covariance(
            Plants.pair(plant).loop(gain),
            inputs.above(Matrix.zeros(plant.order() - own, inputs.columns())));
    Matrix covariance = whole.block(0, own, 0, own);
    double[] spread = new double[own];
    Arrays.setAll(
        spread,
        i ->
            covariance.get(i, i) > 0
                ? Math.sqrt(covariance.get(i, i))
                : Math.scalb(1.0, units.states().exponent(i)));
    Matrix c = system.measured().c().columnRange(0, own);
    readings = new double[c.rows()];
    Arrays.setAll(readings, i -> variance(c.rowRange(i, i + 1), covariance, spread));

    Matrix commands = gain.times(whole).times(gain.transpose());
    double moved = IntStream.range(0, commands.rows()).mapToDouble(i -> commands.get(i, i)).sum();
    double seen =
        StrictMath.exp(Arrays.stream(readings).map(StrictMath::log).average().orElseThrow());
    plainGain = moved > 0 ? Math.sqrt(moved / seen) : 0;

    Matrix entry = system.model().entry();
    double strength = relativeSize(inputs, spread) / Math.sqrt(inputs.columns());
    disturbances = new double[entry.columns()];
    for (int j = 0; j < disturbances.length; j++) {
      // A second state, which does not enter the plant, takes the variance of the one before it.
      double size = relativeSize(entry.columnRange(j, j + 1), spread);
      disturbances[j] = size > 0 ? strength / size * (strength / size) : disturbances[j - 1];
    }
    int first = system.model().order() == 0 ? 0 : system.model().signals().offset(1);
    Matrix channels = entry.columnRange(0, first);
    process =
        inputs
            .times(inputs.transpose())
            .plus(
                channels
                    .times(Matrix.diagonal(Arrays.copyOf(disturbances, first)))
                    .times(channels.transpose()));
  }

  /** How much the state feedback moves the commands, beside how much the readings move. */
  double plainGain() {
    return plainGain;
  }

  /**
   * The noise with these proportions.
   *
   * @param sensor the variance of a reading's noise, beside that of the reading
   * @param drift of a disturbance in one sample, beside the noise at an input
   */
  Covariances with(double sensor, double drift) {
    SignalModel signals = system.model().signals();
    double[] drifts =
        Arrays.stream(disturbances).map(variance -> variance * drift * drift).toArray();
    if (!signals.parts().isEmpty() && signals.parts().get(0).waveform() instanceof Waveform.Ramp) {
      Selection.everyOther(1, signals.offset(1))
          .forEach(slope -> drifts[slope] *= drift * drift / 4);
    }
    return new Covariances(
        Cost.symmetric(process), Matrix.diagonal(readings).times(sensor), Matrix.diagonal(drifts));
  }

  /** The sum of A^k G G' A'^k, by doubling. */
  private static Matrix covariance(Matrix loop, Matrix entry) {
    Matrix sum = entry.times(entry.transpose());
    Matrix power = loop;
    for (int k = 0; k < MOST_DOUBLINGS && power.maxAbs() > Ranks.CLOSE; k++) {
      Matrix longer = sum.plus(power.times(sum).times(power.transpose()));
      if (!longer.isFinite()) {
        break;
      }
      sum = longer;
      power = power.times(power);
    }
    return sum;
  }

  /** Of a reading; or that of its terms, if they cancel, and one if it has none. */
  private static double variance(Matrix row, Matrix covariance, double[] spread) {
    double terms = StrictMath.pow(row.times(Matrix.diagonal(spread)).norm(), 2);
    double variance = row.times(covariance).times(row.transpose()).get(0, 0);
    if (terms == 0) {
      return 1;
    }
    return variance > Ranks.CANCELLED * terms ? variance : terms;
  }

  private static double relativeSize(Matrix columns, double[] spread) {
    return Matrix.generate(
            columns.rows(), columns.columns(), (i, j) -> columns.get(i, j) / spread[i])
        .norm();
  }
}
