package org.deadbeat.core.internal.schedule;

import org.deadbeat.core.DesignException;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Finding;
import org.deadbeat.core.Finding.Subject;
import org.deadbeat.core.text.Figures;

/** Words what goes wrong at one value of a scheduled constant. */
public final class ScheduleErrors {
  private ScheduleErrors() {}

  /** Such as "w = 300". */
  public static String point(String name, double value) {
    return name + " = " + Figures.of(value);
  }

  /** A finding of the design for that value, as one of the schedule. */
  public static Finding located(Finding cause, String name, double value) {
    String message = "at " + point(name, value) + ", " + cause.message();
    return new Finding(
        cause.severity(), cause.code(), Subject.SCHEDULE, 0, message, cause.remedy());
  }

  public static DesignException jump(String name, double value) {
    return new DesignException(
        DiagnosticCode.UNSUPPORTED,
        Subject.SCHEDULE,
        "the controller jumps at " + point(name, value) + ", so it cannot be interpolated there",
        "A delay must stay within one whole number of samples. With several inputs or readings,"
            + " prefer what has one solution: 'goal deadbeat' or 'goal lq', and 'observer kalman'."
            + " Or end the range short of that value.");
  }

  public static Finding unproved(String obstacle) {
    return Finding.of(
        DiagnosticCode.NOT_PROVED,
        Subject.SCHEDULE,
        "the loop is stable at each point of the schedule, but is not proved between them: "
            + obstacle,
        "Narrow the range. 'require proved' makes this an error.");
  }

  static DesignException tooManyPoints(String name, double value, int most) {
    return new DesignException(
        DiagnosticCode.LIMIT,
        Subject.SCHEDULE,
        "the schedule needs more than " + most + " points; they run out near " + point(name, value),
        "The loop magnifies small errors in its gains. Narrow the range, or ask less of it, as"
            + " 'goal lq' and 'observer kalman' do.");
  }
}
