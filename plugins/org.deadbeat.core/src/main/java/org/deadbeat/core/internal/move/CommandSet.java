package org.deadbeat.core.internal.move;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.deadbeat.core.LengthLimit;
import org.deadbeat.core.Plant;

/**
 * The commands that the limits allow, as changes from a rest within them. A vector that is passed
 * here holds the inputs of one step after another.
 */
final class CommandSet {

  private final double[] low;
  private final double[] high;
  private final double[] rest;
  private final List<LengthLimit> balls;

  /** The bounds of an input in a ball are those of the ball's box. */
  private CommandSet(double[] low, double[] high, double[] rest, List<LengthLimit> balls) {
    this.low = low;
    this.high = high;
    this.rest = rest;
    this.balls = balls;
  }

  static CommandSet around(Plant plant, double[] rest) {
    double[] low = new double[rest.length];
    double[] high = new double[rest.length];
    Arrays.setAll(low, i -> Math.min(0, plant.limits().get(i).low() - rest[i]));
    Arrays.setAll(high, i -> Math.max(0, plant.limits().get(i).high() - rest[i]));
    return new CommandSet(low, high, rest, plant.lengthLimits());
  }

  int inputs() {
    return low.length;
  }

  double low(int entry) {
    return low[entry % low.length];
  }

  double high(int entry) {
    return high[entry % low.length];
  }

  boolean isUnlimited() {
    return IntStream.range(0, inputs())
        .allMatch(i -> Double.isInfinite(low[i]) && Double.isInfinite(high[i]));
  }

  /** With these sizes in place of the bounds that are infinite. */
  CommandSet bounded(double[] sizes) {
    double[] least = low.clone();
    double[] most = high.clone();
    Arrays.setAll(least, i -> Double.isFinite(low[i]) ? low[i] : -sizes[i]);
    Arrays.setAll(most, i -> Double.isFinite(high[i]) ? high[i] : sizes[i]);
    return new CommandSet(least, most, rest, balls);
  }

  /** With this part of each limit kept back. */
  CommandSet less(double reserve) {
    return new CommandSet(
        Arrays.stream(low).map(bound -> (1 - reserve) * bound).toArray(),
        Arrays.stream(high).map(bound -> (1 - reserve) * bound).toArray(),
        Arrays.stream(rest).map(command -> (1 - reserve) * command).toArray(),
        balls.stream()
            .map(ball -> new LengthLimit(ball.first(), ball.end(), (1 - reserve) * ball.radius()))
            .toList());
  }

  /** The nearest commands that are allowed. */
  double[] project(double[] wanted) {
    double[] allowed = new double[wanted.length];
    Arrays.setAll(allowed, k -> Math.max(low(k), Math.min(high(k), wanted[k])));
    for (int first = 0; first < wanted.length; first += inputs()) {
      for (LengthLimit ball : balls) {
        double share = ball.radius() / length(ball, wanted, first);
        for (int i = ball.first(); i < ball.end(); i++) {
          double entry = wanted[first + i];
          allowed[first + i] = share < 1 ? share * (entry + rest[i]) - rest[i] : entry;
        }
      }
    }
    return allowed;
  }

  /** How the projection of these commands changes with them, in this direction. */
  double[] slope(double[] wanted, double[] direction) {
    double[] slope = new double[wanted.length];
    Arrays.setAll(slope, k -> low(k) <= wanted[k] && wanted[k] <= high(k) ? direction[k] : 0);
    for (int first = 0; first < wanted.length; first += inputs()) {
      for (LengthLimit ball : balls) {
        double length = length(ball, wanted, first);
        double outward = 0;
        for (int i = ball.first(); i < ball.end(); i++) {
          outward += direction[first + i] * (wanted[first + i] + rest[i]) / length;
        }
        for (int i = ball.first(); i < ball.end(); i++) {
          double along = direction[first + i] - outward * (wanted[first + i] + rest[i]) / length;
          slope[first + i] =
              length > ball.radius() ? along * ball.radius() / length : direction[first + i];
        }
      }
    }
    return slope;
  }

  /** The most that {@code weights' commands} can be, in a {@link #bounded} set. */
  double support(double[] weights) {
    double[] terms = new double[weights.length];
    Arrays.setAll(terms, k -> weights[k] * (weights[k] > 0 ? high(k) : low(k)));
    for (int first = 0; first < weights.length; first += inputs()) {
      for (LengthLimit ball : balls) {
        double length = 0;
        for (int i = ball.first(); i < ball.end(); i++) {
          length = Math.hypot(length, weights[first + i]);
          terms[first + i] = -weights[first + i] * rest[i];
        }
        terms[first + ball.first()] += ball.radius() * length;
      }
    }
    return Arrays.stream(terms).sum();
  }

  private double length(LengthLimit ball, double[] commands, int first) {
    double squares = 0;
    for (int i = ball.first(); i < ball.end(); i++) {
      squares += (commands[first + i] + rest[i]) * (commands[first + i] + rest[i]);
    }
    return Math.sqrt(squares);
  }
}
