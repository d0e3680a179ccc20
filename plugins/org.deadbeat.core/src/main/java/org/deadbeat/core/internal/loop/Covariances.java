package org.deadbeat.core.internal.loop;

import java.util.ArrayList;
import java.util.List;
import org.deadbeat.core.DesignException;
import org.deadbeat.core.Detail;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Finding.Subject;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Noise;
import org.deadbeat.core.Output;
import org.deadbeat.core.internal.linalg.Ranks;
import org.deadbeat.core.internal.linalg.Semidefinite;
import org.deadbeat.core.internal.lq.Cost;
import org.deadbeat.core.internal.plant.Outputs;
import org.deadbeat.core.text.Figures;

/**
 * The noise of a Kalman filter, with every matrix at its full size.
 *
 * @param q on the plant's own states
 * @param r on every row of the measurement
 * @param qd on the states of the internal model
 */
record Covariances(Matrix q, Matrix r, Matrix qd) {
  /**
   * What a noise block means for this system.
   *
   * @param measuresState whether the readings are the states, with no output named
   * @throws DesignException if it does not fit, or holds no covariances
   */
  static Covariances of(Noise noise, ObservedSystem system, boolean measuresState) {
    requireSameReadings(noise, system, measuresState);
    int disturbances = system.model().order();
    if (disturbances > 0 && noise.qd().isEmpty()) {
      throw new DesignException(
          DiagnosticCode.INCOMPLETE,
          Subject.OBSERVER,
          "'" + noise.name() + "' has no Qd for the disturbances that are estimated",
          "Add Qd: the variance of a disturbance's change in one sample. The larger it is, the"
              + " sooner the disturbance is rejected.");
    }
    return new Covariances(
        sized(noise, "Q", noise.q(), system.plant().ownOrder(), "own state"),
        sized(noise, "R", noise.r(), system.measured().size(), "reading"),
        disturbances == 0
            ? Matrix.zeros(0, 0)
            : sized(
                noise,
                "Qd",
                noise.qd().orElseThrow(),
                disturbances,
                "estimated disturbance state"));
  }

  /** Q and Qd together, over z. */
  Matrix process() {
    Matrix corner = Matrix.zeros(q.rows(), qd.rows());
    return q.beside(corner).above(corner.transpose().beside(qd));
  }

  /** The block of R for these readings. */
  Matrix sensor(List<Integer> readings) {
    return Selection.rows(Selection.rows(r, readings).transpose(), readings);
  }

  /** For the table, in the words of a noise block. */
  Detail detail() {
    List<Detail> parts = new ArrayList<>();
    parts.add(new Detail.Grid("Q", "Q, on the plant's own states", q));
    parts.add(new Detail.Grid("R", "R, on the readings", r));
    if (qd.rows() > 0) {
      parts.add(new Detail.Grid("Qd", "Qd, on the estimated disturbances", qd));
    }
    return new Detail.Group(
        "noise", "the covariances for which the Kalman filter is optimal", parts);
  }

  private static void requireSameReadings(
      Noise noise, ObservedSystem system, boolean measuresState) {
    Output described = Outputs.widen(system.plant(), noise.output(), Subject.OBSERVER);
    Output measured = system.measured();
    boolean same =
        described.size() == measured.size()
            && described.c().minus(measured.c()).beside(described.d().minus(measured.d())).maxAbs()
                == 0;
    if (!same && !(measuresState && noise.r().rows() == 1)) {
      throw new DesignException(
          DiagnosticCode.INVALID,
          Subject.OBSERVER,
          "'"
              + noise.name()
              + "' is the noise of '"
              + described.name()
              + "', but the controller reads "
              + (measuresState ? "every state" : "'" + measured.name() + "'"),
          measuresState
              ? "Add 'measure " + described.name() + "', or give R as one number."
              : "Declare it 'of " + measured.name() + "'.");
    }
  }

  private static Matrix sized(Noise noise, String letter, Matrix given, int order, String noun) {
    String name = letter + " of '" + noise.name() + "'";
    boolean number = given.rows() == 1 && given.columns() == 1;
    if (!number && (given.rows() != order || given.columns() != order)) {
      throw new DesignException(
          DiagnosticCode.DIMENSION,
          Subject.OBSERVER,
          name + " is " + given.shape() + ", but the filter has " + Figures.count(order, noun),
          "Give one number, or a row and a column for each.");
    }
    if (!given.isFinite()) {
      throw new DesignException(
          DiagnosticCode.NOT_FINITE, Subject.OBSERVER, name + " holds NaN or infinity", "");
    }
    Matrix symmetric = Cost.symmetric(given);
    if (given.minus(symmetric).maxAbs() > Math.sqrt(Ranks.EPSILON) * given.maxAbs()
        || Semidefinite.factor(symmetric).isEmpty()) {
      throw new DesignException(
          DiagnosticCode.INVALID,
          Subject.OBSERVER,
          name + " is no covariance: it is not symmetric and positive semidefinite",
          "Its diagonal holds variances, the squares of standard deviations.");
    }
    return number ? Matrix.identity(order).times(given.get(0, 0)) : symmetric;
  }
}
