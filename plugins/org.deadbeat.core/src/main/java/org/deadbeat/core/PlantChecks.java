package org.deadbeat.core;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.deadbeat.core.Finding.Subject;
import org.deadbeat.core.Plant.Limits;
import org.deadbeat.core.text.Figures;

/** Refuses the parts of a plant that do not fit its A and B, or each other. */
record PlantChecks(Matrix a, Matrix b) {
  void checkMatrices(
      Matrix g, List<String> states, List<String> inputs, List<String> disturbances) {
    require(a.rows() == a.columns() && a.rows() > 0, "A is " + a.shape() + ", not square");
    require(
        b.rows() == a.rows() && b.columns() > 0,
        "B is " + b.shape() + ", but needs a row for each of " + a.rows() + " states");
    require(
        states.isEmpty() || states.size() == a.rows(),
        states.size() + " states are named, but A has " + a.rows());
    require(
        inputs.isEmpty() || inputs.size() == b.columns(),
        inputs.size() + " inputs are named, but B has " + b.columns());
    require(
        g.rows() == a.rows(),
        "G is " + g.shape() + ", but needs a row for each of " + a.rows() + " states");
    require(
        disturbances.isEmpty() || disturbances.size() == g.columns(),
        disturbances.size() + " disturbances are named, but G has " + g.columns());
    if (!a.isFinite() || !b.isFinite() || !g.isFinite()) {
      String which = g.isFinite() ? "A or B" : "G";
      throw new DesignException(
          DiagnosticCode.NOT_FINITE, Subject.PLANT, which + " holds NaN or infinity", "");
    }
  }

  void checkTiming(
      double seconds, boolean continuous, Set<Integer> delayedInputs, List<Double> delays) {
    if (!(seconds > 0 && Double.isFinite(seconds))) {
      throw new DesignException(
          DiagnosticCode.INVALID,
          Subject.SAMPLE,
          "the sample time must be positive, not " + seconds,
          "");
    }
    for (int input : delayedInputs) {
      require(input >= 0 && input < b.columns(), "there is no input " + (input + 1) + " to delay");
    }
    delays.forEach(samples -> checkDelay(samples, continuous));
    checkOrder(delays);
  }

  private static void checkDelay(double samples, boolean continuous) {
    if (!(samples >= 0)) {
      throw new DesignException(
          DiagnosticCode.INVALID,
          Subject.DELAY,
          "the delay must be zero or more, not " + samples,
          "");
    }
    if (!continuous && samples != Math.rint(samples)) {
      throw new DesignException(
          DiagnosticCode.UNSUPPORTED,
          Subject.DELAY,
          "a discrete plant takes a delay of whole samples, not " + samples,
          "Round the delay, or give the plant as 'continuous'.");
    }
  }

  private void checkOrder(List<Double> delays) {
    double order = a.rows() + delays.stream().mapToDouble(Math::ceil).sum();
    if (order > Plant.MAX_STATES) {
      throw new DesignException(
          DiagnosticCode.LIMIT,
          a.rows() > Plant.MAX_STATES ? Subject.PLANT : Subject.DELAY,
          "the plant would have " + (long) order + " states; the limit is " + Plant.MAX_STATES,
          "Each sample of delay adds one state for each input.");
    }
  }

  void checkLimits(int input, Limits range) {
    require(input >= 0 && input < b.columns(), "there is no input " + (input + 1) + " to limit");
    if (!(range.low() < range.high())) {
      throw new DesignException(
          List.of(
              Finding.of(
                      DiagnosticCode.INVALID,
                      Subject.LIMITS,
                      "the lower limit " + range.low() + " is not below " + range.high(),
                      "")
                  .at(input)));
    }
  }

  void checkLength(LengthLimit limit, List<LengthLimit> lengthLimits, Map<Integer, Limits> limits) {
    Limits square = new Limits(-limit.radius(), limit.radius());
    IntPredicate alone =
        input ->
            square.equals(limits.get(input))
                && lengthLimits.stream().filter(other -> other.covers(input)).count() == 1;
    require(
        limit.first() < limit.end() && IntStream.range(limit.first(), limit.end()).allMatch(alone),
        "a limit on a length needs inputs of its own, which have no other limit");
    if (!(limit.radius() > 0)) {
      String message = "the radius must be positive, not " + Figures.full(limit.radius());
      throw new DesignException(
          List.of(
              Finding.of(DiagnosticCode.INVALID, Subject.LIMITS, message, "").at(limit.end() - 1)));
    }
  }

  private static void require(boolean fits, String message) {
    if (!fits) {
      throw new DesignException(DiagnosticCode.DIMENSION, Subject.PLANT, message, "");
    }
  }
}
