package org.deadbeat.core.code;

import java.util.List;
import org.deadbeat.core.FloatFormat;
import org.deadbeat.core.LengthLimit;
import org.deadbeat.core.Plant;

/** Holds commands to a plant's limits, with the same results as generated code. */
public final class Clamp {
  /** The line that is within 0.9 percent of the square root from 1 to 2. */
  public static final double ROOT_SLOPE = 0.4140625;

  public static final double ROOT_OFFSET = 0.59375;

  private final FloatFormat format;
  private final List<Plant.Limits> ranges;
  private final List<LengthLimit> lengths;

  public Clamp(Plant plant, FloatFormat format) {
    this.format = format;
    ranges = plant.limits().stream().map(this::inwards).toList();
    lengths = plant.lengthLimits();
  }

  /** How many of Newton's steps take that line to all the digits of the format. */
  public int rootSteps() {
    return format == FloatFormat.SINGLE ? 2 : 3;
  }

  /** The limits of an input as finite numbers of the format, rounded inwards. */
  public Plant.Limits range(int input) {
    return ranges.get(input);
  }

  /** Overwrites the wanted commands with those that are applied. */
  public void apply(double[] commands) {
    for (LengthLimit limit : lengths) {
      double length = 0;
      for (int i = limit.first(); i < limit.end(); i++) {
        length = length(length, commands[i]);
      }
      double radius = range(limit.first()).high();
      for (int i = limit.first(); length > radius && i < limit.end(); i++) {
        commands[i] = format.round(commands[i] * format.round(radius / length));
      }
    }
    for (int i = 0; i < commands.length; i++) {
      commands[i] = Math.max(range(i).low(), Math.min(range(i).high(), commands[i]));
    }
  }

  /** The hypotenuse from the four operations alone, which need no library and agree everywhere. */
  private double length(double x, double y) {
    double longer = Math.max(Math.abs(x), Math.abs(y));
    double ratio = longer > 0 ? format.round(Math.min(Math.abs(x), Math.abs(y)) / longer) : 0;
    double square = format.round(1 + format.round(ratio * ratio));
    double root = format.round(format.round(ROOT_SLOPE * square) + ROOT_OFFSET);
    for (int k = 0; k < rootSteps(); k++) {
      root = format.round(root + format.round(square / root)) / 2;
    }
    return format.round(longer * root);
  }

  /** A range with no two numbers of the format inside it becomes the nearest one. */
  private Plant.Limits inwards(Plant.Limits limits) {
    double low = nearest(limits.low());
    double high = nearest(limits.high());
    if (low < high) {
      low = low < limits.low() ? Math.nextUp((float) low) : low;
      high = high > limits.high() ? Math.max(low, Math.nextDown((float) high)) : high;
    }
    return new Plant.Limits(low, high);
  }

  private double nearest(double limit) {
    return format.round(Math.max(-format.largest(), Math.min(format.largest(), limit)));
  }
}
