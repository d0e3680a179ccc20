package org.deadbeat.core.internal.move;

import org.deadbeat.core.DesignException;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Finding;
import org.deadbeat.core.Finding.Subject;
import org.deadbeat.core.LengthLimit;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Move;
import org.deadbeat.core.Plant;
import org.deadbeat.core.internal.linalg.Scaling;
import org.deadbeat.core.internal.system.Balancing;
import org.deadbeat.core.text.Figures;

/**
 * Says why a move cannot be made.
 *
 * @param units in which the plant is balanced
 */
record MoveRefusals(Plant plant, Balancing units) {
  /** What the rounding of the plant leaves of a command that should be zero, in balanced units. */
  private static final double DUST = 1e-14;

  /**
   * Refuses a move from or to a rest that the limits cannot hold.
   *
   * @param first the command at the first rest
   * @param change a column: the changes of the state and of the command
   */
  void requireHeld(String name, double distance, double[] first, Matrix change) {
    int n = plant.order();
    double size = DUST * units.states().inverse().rows(change.rowRange(0, n)).maxAbs();
    for (LengthLimit limit : plant.lengthLimits()) {
      Matrix start = Matrix.column(first).rowRange(limit.first(), limit.end());
      requireWithin(limit, name, 0, start);
      requireWithin(
          limit, name, distance, start.plus(change.rowRange(n + limit.first(), n + limit.end())));
    }
    for (int i = 0; i < first.length; i++) {
      Plant.Limits limits = plant.limits().get(i);
      double dust = Scaling.shift(size, units.inputs().exponent(i));
      if (!holds(limits, first[i], dust)) {
        throw outOfReach(name, 0, i, first[i], "A move starts from there. Widen the limits.");
      }
      double last = first[i] + change.get(n + i, 0);
      if (!holds(limits, last, dust)) {
        double most = distance * (nearest(limits, last) - first[i]) / change.get(n + i, 0);
        throw outOfReach(
            name,
            distance,
            i,
            last,
            "That limit holds it at "
                + Figures.apart(most + 0.0, distance)
                + ". Ask for a move that stops short of there, or widen the limits.");
      }
    }
  }

  private void requireWithin(LengthLimit limit, String name, double reference, Matrix commands) {
    double length = commands.norm();
    if (length > (1 + Steering.ROUNDING) * limit.radius()) {
      throw new DesignException(
          DiagnosticCode.OUT_OF_REACH,
          Subject.MOVE,
          "holding '"
              + name
              + "' at "
              + Figures.of(reference)
              + " takes a length of "
              + Figures.apart(length, limit.radius())
              + " in ("
              + String.join(", ", plant.inputs().subList(limit.first(), limit.end()))
              + "), beyond its limit of "
              + Figures.apart(limit.radius(), length),
          reference == 0
              ? "A move starts from there. Widen the limit."
              : "Ask for a shorter move, or widen the limit.");
    }
  }

  DesignException tooLong(int steps, int most) {
    return new DesignException(
        DiagnosticCode.LIMIT,
        Subject.MOVE,
        "a move of " + steps + " steps is longer than " + allowance(most),
        "Ask for fewer steps, with a longer sample time if need be.");
  }

  DesignException tooFar(String name, double distance, MoveSearch.Attempt longest) {
    String reached =
        longest.share() < 1
            ? "; they reach " + Figures.apart(longest.share() * distance + 0.0, distance)
            : "";
    return new DesignException(
        DiagnosticCode.LIMIT,
        Subject.MOVE,
        moving(name, distance) + " takes more steps than " + allowance(longest.steps()) + reached,
        "Try a longer sample time, a shorter move, or wider limits. An input that acts only one"
            + " way may never bring the plant to rest.");
  }

  DesignException tooFew(String name, double distance, int steps, MoveSearch.Attempt fastest) {
    if (fastest.commands().isEmpty()) {
      return tooFar(name, distance, fastest);
    }
    return new DesignException(
        DiagnosticCode.TOO_FEW_STEPS,
        Subject.MOVE,
        moving(name, distance)
            + " takes "
            + Figures.count(fastest.steps(), "step")
            + ", not "
            + steps,
        "Allow that many, or leave the steps out to have the fewest.");
  }

  static Finding unproved(String name, int steps) {
    return Finding.of(
        DiagnosticCode.NOT_PROVED,
        Subject.MOVE,
        "no move of '"
            + name
            + "' in fewer than "
            + Figures.count(steps, "step")
            + " was found, but none is proved impossible",
        "The move itself is checked. If some input has no limits, give it some. Otherwise the plant is too"
            + " large or too unstable for the proof, or one step fewer misses only by rounding.");
  }

  private static String moving(String name, double distance) {
    return "within the limits, moving '" + name + "' by " + Figures.of(distance);
  }

  private static String allowance(int most) {
    return "the "
        + most
        + " that a move may have"
        + (most < Move.MAX_STEPS ? " on so large a plant" : "");
  }

  private static boolean holds(Plant.Limits limits, double command, double dust) {
    return Math.abs(command - nearest(limits, command))
        <= dust + Steering.ROUNDING * Math.abs(command);
  }

  private static double nearest(Plant.Limits limits, double command) {
    return Math.max(limits.low(), Math.min(limits.high(), command));
  }

  private DesignException outOfReach(
      String name, double reference, int input, double command, String remedy) {
    double limit = nearest(plant.limits().get(input), command);
    return new DesignException(
        DiagnosticCode.OUT_OF_REACH,
        Subject.MOVE,
        "holding '"
            + name
            + "' at "
            + Figures.of(reference)
            + " takes "
            + plant.inputs().get(input)
            + " = "
            + Figures.apart(command, limit)
            + ", beyond its limit of "
            + Figures.apart(limit, command),
        remedy);
  }
}
