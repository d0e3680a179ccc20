package org.deadbeat.generator.internal.chart;

import org.deadbeat.core.LengthLimit;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Plant;

/** By what factor a run's commands could grow before one of them meets its limit. */
final class Headroom {
  private Headroom() {}

  /**
   * Zero if even the least multiple is clamped.
   *
   * @param rest a row of commands, which do not grow
   * @param changes from those, a row for each sample
   */
  static double of(Plant plant, Matrix rest, Matrix changes) {
    double room = Double.POSITIVE_INFINITY;
    for (int i = 0; i < changes.columns(); i++) {
      double below = plant.limits().get(i).low() - rest.get(0, i);
      double above = plant.limits().get(i).high() - rest.get(0, i);
      if (below > 0 || above < 0) {
        return 0;
      }
      double lowest = Columns.lowest(changes, i);
      double highest = Columns.highest(changes, i);
      double noise = Settling.NOISE * Math.max(-lowest, highest);
      room = lowest < -noise ? Math.min(room, Math.abs(below / lowest)) : room;
      room = highest > noise ? Math.min(room, Math.abs(above / highest)) : room;
    }
    for (LengthLimit limit : plant.lengthLimits()) {
      Matrix start = rest.columnRange(limit.first(), limit.end()).times(1 / limit.radius());
      double inside = Math.max(0, 1 - start.norm() * start.norm());
      for (int k = 0; k < changes.rows(); k++) {
        Matrix change = changes.block(k, k + 1, limit.first(), limit.end());
        double length = change.norm();
        if (length > 0) {
          double outward = start.times(change.transpose()).get(0, 0) / length;
          double reach = Math.sqrt(inside + outward * outward) - outward;
          room = Math.min(room, limit.radius() * reach / length);
        }
      }
    }
    return room;
  }
}
